import { automaton } from '../builder/automaton.ts';
import { findSupply } from '../hole-free/find-supply.ts';
import { traverseBoundary } from '../hole-free/traverse-boundary.ts';
import { column, traverseColumn } from '../hole-free/traverse-column.ts';
import { outside } from '../shared/boundary.ts';
import { compactSupply } from './compact-supply.ts';
import { findBoundary } from './find-boundary.ts';

/**
 * Section 3 of the paper, as literally as an automaton allows. FindSupply, TraverseColumn and
 * TraverseBoundary are the machines of `simply-connected`, which has not changed them.
 *
 * The text does not say what becomes of `outside` during a column. It is kept here, because that is
 * the reading that works. docs/paper.md shows the other one.
 */
export const asPrinted = automaton({
  memory: { outside, column },
  calls: {
    FindBoundary: findBoundary,
    FindSupply: findSupply,
    CompactSupply: compactSupply,
    TraverseColumn: traverseColumn,
    TraverseBoundary: traverseBoundary,
  },
}).createMachine({
  id: 'AsPrinted',
  description:
    "The paper's algorithm for hole-free targets as it is printed, faults included (Section 3, Theorem 5).",
  initial: 'findingBoundary',
  states: {
    findingBoundary: {
      invoke: { src: 'FindBoundary', onDone: { actions: 'keepResult', target: 'findingSupply' } },
    },
    findingSupply: {
      invoke: { src: 'FindSupply', onDone: { actions: 'keepResult', target: 'compactingSupply' } },
    },
    compactingSupply: {
      invoke: {
        src: 'CompactSupply',
        onDone: { actions: 'keepResult', target: 'traversingColumn' },
      },
    },
    traversingColumn: {
      invoke: {
        src: 'TraverseColumn',
        onDone: [{ guard: 'delivered', target: 'findingSupply' }, { target: 'traversingBoundary' }],
      },
    },
    traversingBoundary: {
      invoke: {
        src: 'TraverseBoundary',
        onDone: [
          { guard: 'delivered', actions: 'keepResult', target: 'findingSupply' },
          { actions: 'keepResult', target: 'traversingColumn' },
        ],
      },
    },
  },
});
