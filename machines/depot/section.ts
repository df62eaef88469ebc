import type { CatalogSection } from '../contracts/catalog-section.ts';
import { haltingAlgorithm } from '../contracts/clauses.ts';
import { buildDepot } from './build-depot.ts';
import { buildLine } from './build-line.ts';
import * as contracts from './contracts.ts';
import { liftDepotTile } from './lift-depot-tile.ts';
import { moveLineNorthWest } from './move-line-north-west.ts';
import { moveLineSouth } from './move-line-south.ts';
import { returnToDepot } from './return-to-depot.ts';
import { simplyConnectedHalting } from './simply-connected-halting.ts';

export default {
  page: 'depot',
  title: 'The depot',
  algorithms: {
    'simply-connected-halting': {
      machine: simplyConnectedHalting,
      contract: haltingAlgorithm(),
      target: 'no holes',
      overlap: 'not empty',
      bound: { m: 0, n: 2 },
      measured: { random: ['blob', 'strand'], worst: 'line', tiles: [200, 400, 800, 1600] },
    },
  },
  phases: {
    'depot/BuildDepot': { machine: buildDepot, contract: contracts.buildDepot },
    'depot/BuildLine': { machine: buildLine, contract: contracts.buildLine },
    'depot/MoveLineNorthWest': {
      machine: moveLineNorthWest,
      contract: contracts.moveLineNorthWest,
    },
    'depot/MoveLineSouth': { machine: moveLineSouth, contract: contracts.moveLineSouth },
    'depot/LiftDepotTile': { machine: liftDepotTile, contract: contracts.liftDepotTile },
    'depot/ReturnToDepot': { machine: returnToDepot, contract: contracts.returnToDepot },
  },
} satisfies CatalogSection;
