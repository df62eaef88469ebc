import { opposite } from '../../src/lattice/direction.ts';
import { isDemand, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { isNonTarget } from '../shared/border.ts';
import { targetTileArcs } from '../shared/target-edges.ts';
import {
  countTurn,
  firstSwept,
  followTargetTiles,
  isBeside,
  THREE_CIRCLES,
  walker,
  workIsLeft,
} from './walk.ts';

/**
 * At each tile it tries only the first demand node from its pointer on. One with several arcs is
 * passed by, for a tile there could wall other demand in.
 */
export const carry = automaton({
  memory: {
    ...walker,
    side: direction.describe('The way that it stepped onto demand'),
    workIsLeft,
  },
  input: ['outside', 'hand'],
  output: ['outside', 'workIsLeft'],
  guards: {
    demandIsAdjacent: isBeside(isDemand),
    onBorderAfterThreeCircles: (now) =>
      now.context.turns === THREE_CIRCLES && isBeside(isNonTarget)(now),
    closesNoRing: ({ view }) => targetTileArcs(view).length === 1,
    coveredPointer: ({ context }) => context.side === context.outside,
  },
  actions: {
    followTargetTiles,
    countTurn,
    stepOntoDemand: (now) => {
      const move = firstSwept(now, isDemand);
      return { move, side: move };
    },
    stepBack: ({ context }) => ({ move: opposite(context.side), side: 0 }) as const,
    noteMoreDemand: (now) => ({ workIsLeft: isBeside(isDemand)(now), turns: 0 }) as const,
    pointAfresh: (now) => ({ outside: firstSwept(now, (spot) => !isTargetTile(spot)) }),
    pointAtNonTarget: (now) => ({ outside: firstSwept(now, isNonTarget) }),
  },
}).createMachine({
  id: 'Carry',
  description: 'Follows the target tiles, and fills the first demand node that closes no ring.',
  initial: 'searching',
  states: {
    searching: {
      on: {
        LOOK: [
          { guard: 'demandIsAdjacent', actions: 'stepOntoDemand', target: 'onDemand' },
          { target: 'passing' },
        ],
      },
    },
    passing: {
      on: {
        LOOK: [
          { guard: 'onBorderAfterThreeCircles', actions: 'pointAtNonTarget', target: 'gaveUp' },
          { actions: ['countTurn', 'followTargetTiles'], target: 'searching' },
        ],
      },
    },
    onDemand: {
      on: {
        LOOK: [
          { guard: 'closesNoRing', actions: ['noteMoreDemand', 'place'], target: 'placed' },
          { actions: 'stepBack', target: 'passing' },
        ],
      },
    },
    placed: {
      description: 'The node may lie in a hole, so the agent goes back to its pointer if it can.',
      on: {
        LOOK: [
          { guard: 'coveredPointer', actions: 'pointAfresh', target: 'delivered' },
          { actions: 'stepBack', target: 'delivered' },
        ],
      },
    },
    delivered: { type: 'final' },
    gaveUp: { type: 'final' },
  },
});
