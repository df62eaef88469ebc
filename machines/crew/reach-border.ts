import { SE } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { returnToTarget } from '../hole-free/return-to-target.ts';
import { onBorderTile, pointAtNonTarget, pointAtTarget } from '../shared/border.ts';
import { outside } from '../shared/boundary.ts';
import { cornerLiesFurther, stepTowardCorner } from '../shared/north-west.ts';
import { holdsSomeone } from './safety.ts';

/** Unlike FindBoundary, this lifts no tile that a porter holds on to, and keeps none for long. */
export const reachBorder = automaton({
  team: true,
  memory: { outside },
  output: ['outside'],
  calls: { ReturnToTarget: returnToTarget },
  guards: {
    onBorderTile,
    cornerLiesFurther,
    holdsSomeone,
    onTile: ({ view }) => view.here.tile,
    onTarget: ({ view }) => view.here.target,
    carrying: ({ view }) => view.carrying,
  },
  actions: {
    stepTowardCorner,
    stepSouthEast: () => ({ move: SE }),
    pointAtNonTarget,
    pointAtTarget,
  },
}).createMachine({
  id: 'ReachBorder',
  description: 'Forms a block until it reaches a built tile next to a non-target node.',
  initial: 'seekingCorner',
  states: {
    seekingCorner: {
      on: {
        LOOK: [
          { guard: 'onBorderTile', target: 'onBorder' },
          { guard: 'cornerLiesFurther', actions: 'stepTowardCorner' },
          { guard: 'holdsSomeone', actions: 'wait' },
          { actions: 'lift', target: 'leavingCorner' },
        ],
      },
    },
    leavingCorner: { on: { LOOK: { actions: 'stepSouthEast', target: 'extendingRow' } } },
    extendingRow: {
      on: {
        LOOK: [
          { guard: 'onBorderTile', target: 'onBorder' },
          { guard: 'onTile', actions: 'stepSouthEast' },
          { actions: 'place', target: 'seekingCorner' },
        ],
      },
    },
    onBorder: {
      on: {
        LOOK: [
          { guard: 'onTarget', actions: 'pointAtNonTarget', target: 'onBuiltTile' },
          { actions: 'pointAtTarget', target: 'leavingSupply' },
        ],
      },
    },
    leavingSupply: {
      invoke: { src: 'ReturnToTarget', onDone: { actions: 'keepResult', target: 'onBuiltTile' } },
    },
    onBuiltTile: {
      on: { LOOK: [{ guard: 'carrying', target: 'tileInHand' }, { target: 'emptyHanded' }] },
    },
    tileInHand: { type: 'final' },
    emptyHanded: { type: 'final' },
  },
});
