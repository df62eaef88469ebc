import { N, S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';

export const moveLineSouth = automaton({
  memory: { metTarget: flag.describe('The line has a tile on the target') },
  guards: {
    tileToNorth: ({ view }) => view.around[N].tile,
    onTile: ({ view }) => view.here.tile,
    lineOverlapsTarget: ({ view, context }) => context.metTarget || view.here.target,
  },
  actions: {
    stepNorth: () => ({ move: N }),
    stepOffLineEnd: () => ({ move: S }),
    stepSouthNotingTarget: ({ view, context }) => ({
      move: S,
      metTarget: context.metTarget || view.here.target,
    }),
    forgetTarget: () => ({ metTarget: false }),
  },
}).createMachine({
  id: 'MoveLineSouth',
  description:
    "Moves the line's north tile to its south end until the line hangs below the target (Section 4.2, Lemma 10).",
  initial: 'ascending',
  states: {
    ascending: {
      on: {
        LOOK: [
          { guard: 'tileToNorth', actions: 'stepNorth' },
          { actions: 'lift', target: 'holdingTile' },
        ],
      },
    },
    holdingTile: { on: { LOOK: { actions: 'stepOffLineEnd', target: 'carryingSouth' } } },
    carryingSouth: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouthNotingTarget' },
          { guard: 'lineOverlapsTarget', actions: ['forgetTarget', 'place'], target: 'ascending' },
          { actions: 'place', target: 'belowTarget' },
        ],
      },
    },
    belowTarget: { type: 'final' },
  },
});
