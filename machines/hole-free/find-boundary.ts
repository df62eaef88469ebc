import { NW, SE } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { onBorderTile, pointAtNonTarget, pointAtTarget } from '../shared/border.ts';
import { outside } from '../shared/boundary.ts';
import { cornerLiesFurther, stepTowardCorner } from '../shared/north-west.ts';
import { returnToTarget } from './return-to-target.ts';

/**
 * Block formation stops as soon as it meets the target's border from either side, even with a tile
 * in hand. So no tile ever crosses that border, and the target tiles stay connected.
 */
export const findBoundary = automaton({
  memory: { outside },
  output: ['outside'],
  calls: { ReturnToTarget: returnToTarget },
  guards: {
    onBorderTile,
    cornerLiesFurther,
    carrying: ({ view }) => view.carrying,
    onTile: ({ view }) => view.here.tile,
    onTarget: ({ view }) => view.here.target,
    tileToNorthWest: ({ view }) => view.around[NW].tile,
  },
  actions: {
    stepTowardCorner,
    stepSouthEast: () => ({ move: SE }),
    stepNorthWest: () => ({ move: NW }),
    pointAtNonTarget,
    pointAtTarget,
  },
}).createMachine({
  id: 'FindBoundary',
  description:
    'Reaches a target tile next to a non-target node, from any tile (Section 3.1, Lemma 1). Changed by the departure "Block formation".',
  initial: 'seekingCorner',
  states: {
    seekingCorner: {
      on: {
        LOOK: [
          { guard: 'onBorderTile', target: 'onBorder' },
          { guard: 'cornerLiesFurther', actions: 'stepTowardCorner' },
          { guard: 'carrying', target: 'extendingDiagonal' },
          { actions: 'lift', target: 'leavingCorner' },
        ],
      },
    },
    leavingCorner: { on: { LOOK: { actions: 'stepSouthEast', target: 'landing' } } },
    landing: {
      description:
        'A tile that is not needed here stays in hand. Added for the departure "Block formation".',
      on: {
        LOOK: [
          { guard: 'onTile', target: 'seekingCorner' },
          { actions: 'place', target: 'seekingCorner' },
        ],
      },
    },
    extendingDiagonal: {
      description:
        'With a tile in hand, it places that first and lifts the corner afterwards. Added for the departure "Block formation".',
      on: {
        LOOK: [
          { guard: 'onBorderTile', target: 'onBorder' },
          { guard: 'onTile', actions: 'stepSouthEast' },
          { actions: 'place', target: 'fetchingCorner' },
        ],
      },
    },
    fetchingCorner: {
      description: 'Goes back for the corner. Added for the departure "Block formation".',
      on: {
        LOOK: [
          { guard: 'tileToNorthWest', actions: 'stepNorthWest' },
          { actions: 'lift', target: 'leavingCorner' },
        ],
      },
    },
    onBorder: {
      on: {
        LOOK: [
          { guard: 'onTarget', actions: 'pointAtNonTarget', target: 'onTargetTile' },
          { actions: 'pointAtTarget', target: 'leavingSupply' },
        ],
      },
    },
    leavingSupply: {
      description:
        'From the target\'s border it follows the supply to a target tile. Added for the departure "Block formation".',
      invoke: { src: 'ReturnToTarget', onDone: { actions: 'keepResult', target: 'onTargetTile' } },
    },
    onTargetTile: {
      on: { LOOK: [{ guard: 'carrying', target: 'tileInHand' }, { target: 'emptyHanded' }] },
    },
    tileInHand: { type: 'final' },
    emptyHanded: { type: 'final' },
  },
});
