import { NW, opposite, SE } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { isNonTarget, pointAtNonTarget } from '../shared/border.ts';
import { outside } from '../shared/boundary.ts';
import { cornerLiesFurther, stepTowardCorner } from '../shared/north-west.ts';
import { touches, toward } from '../shared/surroundings.ts';

/**
 * Block formation lifts a north-west corner, and carries it south-east to the first untiled node.
 * The agent repeats that until it stands at the border of the target tiles with empty hands.
 *
 * If a target tile is carried out of the target, the agent takes it back, as in the proof of
 * Lemma 1. The paper has no such rule for a supply tile that lands on a demand node.
 */
export const findBoundary = automaton({
  memory: { outside },
  output: ['outside'],
  guards: {
    onTargetTileAtBorder: ({ view }) => isTargetTile(view.here) && touches(view, isNonTarget),
    onSupplyBesideTargetTile: ({ view }) => isSupply(view.here) && touches(view, isTargetTile),
    cornerLiesFurther,
    onTile: ({ view }) => view.here.tile,
    onTarget: ({ view }) => view.here.target,
    offTarget: ({ view }) => !view.here.target,
    targetToSouthEast: ({ view }) => view.around[SE].target,
  },
  actions: {
    stepTowardCorner,
    stepSouthEast: () => ({ move: SE }),
    stepNorthWest: () => ({ move: NW }),
    stepOntoTargetTile: ({ view }) => {
      const move = toward(view, isTargetTile);
      return { move, outside: opposite(move) };
    },
    pointAtNonTarget,
    pointSouthEast: () => ({ outside: SE }),
  },
}).createMachine({
  id: 'FindBoundary',
  description:
    'Runs block formation until it reaches the target tile boundary, as printed (Section 3.1, Lemma 1).',
  initial: 'seekingCorner',
  states: {
    seekingCorner: {
      on: {
        LOOK: [
          { guard: 'onTargetTileAtBorder', actions: 'pointAtNonTarget', target: 'onBoundary' },
          {
            guard: 'onSupplyBesideTargetTile',
            actions: 'stepOntoTargetTile',
            target: 'onBoundary',
          },
          { guard: 'cornerLiesFurther', actions: 'stepTowardCorner' },
          { actions: 'lift', target: 'leavingCorner' },
        ],
      },
    },
    leavingCorner: {
      on: {
        LOOK: [
          { guard: 'onTarget', actions: 'stepSouthEast', target: 'carryingTargetTile' },
          { actions: 'stepSouthEast', target: 'carryingSupplyTile' },
        ],
      },
    },
    carryingSupplyTile: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouthEast' },
          { actions: 'place', target: 'seekingCorner' },
        ],
      },
    },
    carryingTargetTile: {
      on: {
        LOOK: [
          { guard: 'offTarget', target: 'carryingPastBorder' },
          { guard: 'onTile', actions: 'stepSouthEast' },
          { actions: 'place', target: 'seekingCorner' },
        ],
      },
    },
    carryingPastBorder: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouthEast' },
          { actions: 'place', target: 'onMisplacedTile' },
        ],
      },
    },
    onMisplacedTile: { on: { LOOK: { actions: 'lift', target: 'turningBack' } } },
    turningBack: {
      description: 'The proof of Lemma 1 says NE here, but the tile came from the north-west.',
      on: { LOOK: { actions: 'stepNorthWest', target: 'carryingBack' } },
    },
    carryingBack: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepNorthWest' },
          { actions: 'place', target: 'walkingToBorder' },
        ],
      },
    },
    walkingToBorder: {
      on: {
        LOOK: [
          { guard: 'targetToSouthEast', actions: 'stepSouthEast' },
          { actions: 'pointSouthEast', target: 'onBoundary' },
        ],
      },
    },
    onBoundary: { type: 'final' },
  },
});
