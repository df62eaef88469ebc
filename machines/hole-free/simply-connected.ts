import { N, opposite } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { outside } from '../shared/boundary.ts';
import { compactSupply } from './compact-supply.ts';
import { findBoundary } from './find-boundary.ts';
import { findSupply } from './find-supply.ts';
import { traverseBoundary } from './traverse-boundary.ts';
import { column, traverseColumn } from './traverse-column.ts';

/**
 * The chart of `as-printed` with two more transitions: FindBoundary may end with a tile in hand, and
 * CompactSupply without one.
 */
export const simplyConnected = automaton({
  memory: { outside, column },
  calls: {
    FindBoundary: findBoundary,
    FindSupply: findSupply,
    CompactSupply: compactSupply,
    TraverseColumn: traverseColumn,
    TraverseBoundary: traverseBoundary,
  },
  actions: {
    aimColumnInward: ({ context }) => ({ column: opposite(context.outside) }),
    // A direction that stayed in memory would multiply the states of the other phases by six.
    forgetColumn: () => ({ column: N }),
  },
}).createMachine({
  id: 'SimplyConnected',
  description:
    'Tiles a hole-free target in O(mn) steps (Section 3, Theorem 5). It never notices that it has finished.',
  initial: 'findingBoundary',
  states: {
    findingBoundary: {
      invoke: {
        src: 'FindBoundary',
        onDone: [
          {
            guard: 'tileInHand',
            actions: ['keepResult', 'aimColumnInward'],
            target: 'traversingColumn',
          },
          { actions: 'keepResult', target: 'findingSupply' },
        ],
      },
    },
    findingSupply: {
      invoke: { src: 'FindSupply', onDone: { actions: 'keepResult', target: 'compactingSupply' } },
    },
    compactingSupply: {
      invoke: {
        src: 'CompactSupply',
        onDone: [
          {
            guard: 'tileInHand',
            actions: ['keepResult', 'aimColumnInward'],
            target: 'traversingColumn',
          },
          { actions: 'keepResult', target: 'findingSupply' },
        ],
      },
    },
    traversingColumn: {
      invoke: {
        src: 'TraverseColumn',
        onDone: [
          { guard: 'delivered', actions: 'forgetColumn', target: 'findingSupply' },
          { target: 'traversingBoundary' },
        ],
      },
    },
    traversingBoundary: {
      invoke: {
        src: 'TraverseBoundary',
        onDone: [
          { guard: 'delivered', actions: ['keepResult', 'forgetColumn'], target: 'findingSupply' },
          { actions: 'keepResult', target: 'traversingColumn' },
        ],
      },
    },
  },
});
