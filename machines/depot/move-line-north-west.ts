import { NE, NW, S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';

export const moveLineNorthWest = automaton({
  memory: { metTarget: flag.describe('A moved tile has landed on the target') },
  guards: {
    tileToSouth: ({ view }) => view.around[S].tile,
    oldLineGoesOn: ({ view }) => view.around[NE].tile,
    lineOverlapsTarget: ({ context }) => context.metTarget,
  },
  actions: {
    stepSouth: () => ({ move: S }),
    stepNorthWest: () => ({ move: NW }),
    stepNorthEast: () => ({ move: NE }),
    noteTarget: ({ view, context }) => ({ metTarget: context.metTarget || view.here.target }),
  },
}).createMachine({
  id: 'MoveLineNorthWest',
  description:
    'Moves the line north-west, tile by tile, until it overlaps the target (Section 4.2, Lemma 10).',
  initial: 'descending',
  states: {
    descending: {
      on: {
        LOOK: [
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { actions: 'lift', target: 'holdingTile' },
        ],
      },
    },
    holdingTile: { on: { LOOK: { actions: 'stepNorthWest', target: 'besideOldLine' } } },
    besideOldLine: { on: { LOOK: { actions: ['noteTarget', 'place'], target: 'onNewLine' } } },
    onNewLine: {
      on: {
        LOOK: [
          { guard: 'oldLineGoesOn', actions: 'stepNorthEast', target: 'onOldLine' },
          { guard: 'lineOverlapsTarget', target: 'overlapsTarget' },
          { target: 'descending' },
        ],
      },
    },
    onOldLine: { on: { LOOK: { actions: 'lift', target: 'holdingTile' } } },
    overlapsTarget: { type: 'final' },
  },
});
