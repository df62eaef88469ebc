import { N, S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { crossTiles } from './cross-tiles.ts';

export const searchColumn = automaton({ calls: { CrossTiles: crossTiles } }).createMachine({
  id: 'SearchColumn',
  description: 'Goes up a column of tiles, and comes down again unless it ends at demand.',
  initial: 'goingUp',
  states: {
    goingUp: {
      invoke: {
        src: 'CrossTiles',
        input: () => ({ outside: N }),
        onDone: [{ guard: 'atDemand', target: 'belowDemand' }, { target: 'goingDown' }],
      },
    },
    goingDown: {
      invoke: { src: 'CrossTiles', input: () => ({ outside: S }), onDone: { target: 'back' } },
    },
    belowDemand: { type: 'final' },
    back: { type: 'final' },
  },
});
