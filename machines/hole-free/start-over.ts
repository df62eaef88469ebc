import { S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { buildDepot } from '../depot/build-depot.ts';
import { liftDepotTile } from '../depot/lift-depot-tile.ts';
import { outside } from '../shared/boundary.ts';

/** CompactSupply's last resort, for an overlap of a single tile. Its O(n²) steps are then O(mn). */
export const startOver = automaton({
  memory: { outside },
  output: ['outside'],
  calls: { BuildDepot: buildDepot, LiftDepotTile: liftDepotTile },
  actions: { faceSouth: () => ({ outside: S }) },
}).createMachine({
  id: 'StartOver',
  description:
    'Turns all tiles into a line of supply that hangs from a single target tile. Added for the departure "Rings of supply".',
  initial: 'buildingDepot',
  states: {
    buildingDepot: { invoke: { src: 'BuildDepot', onDone: { target: 'liftingDepotTile' } } },
    liftingDepotTile: { invoke: { src: 'LiftDepotTile', onDone: { target: 'aboveDepot' } } },
    aboveDepot: { on: { LOOK: { actions: ['faceSouth', 'place'], target: 'onTargetTile' } } },
    onTargetTile: { type: 'final' },
  },
});
