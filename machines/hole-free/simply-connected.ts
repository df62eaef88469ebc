import { opposite } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { outside } from '../shared/boundary.ts';
import { compactSupply } from './compact-supply.ts';
import { deliverTile } from './deliver-tile.ts';
import { findBoundary } from './find-boundary.ts';
import { findSupply } from './find-supply.ts';

export const simplyConnected = automaton({
  memory: { outside },
  calls: {
    FindBoundary: findBoundary,
    FindSupply: findSupply,
    CompactSupply: compactSupply,
    DeliverTile: deliverTile,
  },
}).createMachine({
  id: 'SimplyConnected',
  description: 'Tiles a hole-free target in O(mn) steps. It never notices that it has finished.',
  initial: 'findingBoundary',
  states: {
    findingBoundary: {
      invoke: {
        src: 'FindBoundary',
        onDone: [
          { guard: 'tileInHand', actions: 'keepResult', target: 'delivering' },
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
          { guard: 'tileInHand', actions: 'keepResult', target: 'delivering' },
          { actions: 'keepResult', target: 'findingSupply' },
        ],
      },
    },
    delivering: {
      invoke: {
        src: 'DeliverTile',
        input: ({ context: { outside } }) => ({ outside, column: opposite(outside) }),
        onDone: { actions: 'keepResult', target: 'findingSupply' },
      },
    },
  },
});
