import { N, S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { deliverTile } from '../hole-free/deliver-tile.ts';
import { outside } from '../shared/boundary.ts';
import { buildDepot } from './build-depot.ts';
import { lastTile, liftDepotTile } from './lift-depot-tile.ts';
import { returnToDepot } from './return-to-depot.ts';

export const simplyConnectedHalting = automaton({
  memory: { outside, lastTile },
  calls: {
    BuildDepot: buildDepot,
    LiftDepotTile: liftDepotTile,
    DeliverTile: deliverTile,
    ReturnToDepot: returnToDepot,
  },
  guards: { depotIsEmpty: ({ context }) => context.lastTile },
}).createMachine({
  id: 'SimplyConnectedHalting',
  description:
    'Tiles a hole-free target from a depot in O(n²) steps, and halts, as the paper suggests (Section 5).',
  initial: 'buildingDepot',
  states: {
    buildingDepot: { invoke: { src: 'BuildDepot', onDone: { target: 'liftingDepotTile' } } },
    liftingDepotTile: {
      invoke: { src: 'LiftDepotTile', onDone: { actions: 'keepResult', target: 'delivering' } },
    },
    delivering: {
      invoke: {
        src: 'DeliverTile',
        input: () => ({ outside: S, column: N }),
        onDone: [
          { guard: 'depotIsEmpty', target: 'finished' },
          { actions: 'keepResult', target: 'returningToDepot' },
        ],
      },
    },
    returningToDepot: {
      invoke: {
        src: 'ReturnToDepot',
        onDone: [
          { guard: 'atDepot', target: 'liftingDepotTile' },
          { actions: 'keepResult', target: 'returningToDepot', reenter: true },
        ],
      },
    },
    finished: { type: 'final' },
  },
});
