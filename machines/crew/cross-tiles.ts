import { isDemand } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';

export const crossTiles = automaton({
  team: true,
  memory: { outside: direction.describe('The way that it goes') },
  input: ['outside'],
  guards: {
    offTiles: ({ view }) => !view.here.tile,
    facesDemand: ({ view, context }) => isDemand(view.around[context.outside]),
    facesNoTile: ({ view, context }) => !view.around[context.outside].tile,
    leaderIsInTheWay: ({ view, context }) => view.around[context.outside].leads,
  },
  actions: { stepAhead: ({ context }) => ({ move: context.outside }) },
}).createMachine({
  id: 'CrossTiles',
  description: 'Goes straight on to the last tile.',
  initial: 'crossing',
  states: {
    crossing: {
      on: {
        LOOK: [
          { guard: 'offTiles', target: 'atEdge' },
          { guard: 'facesDemand', target: 'atDemand' },
          { guard: 'facesNoTile', target: 'atEdge' },
          { guard: 'leaderIsInTheWay', actions: 'wait' },
          { actions: 'stepAhead' },
        ],
      },
    },
    atDemand: { type: 'final' },
    atEdge: { type: 'final' },
  },
});
