import { isDemand } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { isBlocked } from './walk.ts';

export const crossTiles = automaton({
  team: true,
  memory: { outside: direction.describe('The way that it goes') },
  input: ['outside'],
  guards: {
    offTiles: ({ view }) => !view.here.tile,
    facesDemand: ({ view, context }) => isDemand(view.around[context.outside]),
    facesNoTile: ({ view, context }) => !view.around[context.outside].tile,
    wayIsBlocked: ({ view, context }) => isBlocked(view, context.outside),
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
          { guard: 'wayIsBlocked', actions: 'wait' },
          { actions: 'stepAhead' },
        ],
      },
    },
    atDemand: { type: 'final' },
    atEdge: { type: 'final' },
  },
});
