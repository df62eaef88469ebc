import { automaton } from '../builder/automaton.ts';
import { outside } from '../shared/boundary.ts';
import { traverseBoundary } from './traverse-boundary.ts';
import { column, traverseColumn } from './traverse-column.ts';

/**
 * The outside pointer is kept through each column. Set afresh at every column start, as in the
 * paper's proof, it would jump across a bottleneck and circle one part of the target forever.
 */
export const deliverTile = automaton({
  memory: { outside, column },
  input: ['outside', 'column'],
  output: ['outside'],
  calls: { TraverseColumn: traverseColumn, TraverseBoundary: traverseBoundary },
}).createMachine({
  id: 'DeliverTile',
  description:
    'Runs TraverseColumn and TraverseBoundary in turn, until the tile is on a demand node (Section 3.2, Lemma 4).',
  initial: 'traversingColumn',
  states: {
    traversingColumn: {
      invoke: {
        src: 'TraverseColumn',
        onDone: [{ guard: 'delivered', target: 'delivered' }, { target: 'traversingBoundary' }],
      },
    },
    traversingBoundary: {
      invoke: {
        src: 'TraverseBoundary',
        onDone: [
          { guard: 'delivered', actions: 'keepResult', target: 'delivered' },
          { actions: 'keepResult', target: 'traversingColumn' },
        ],
      },
    },
    delivered: { type: 'final' },
  },
});
