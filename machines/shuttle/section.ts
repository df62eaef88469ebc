import type { CatalogSection } from '../contracts/catalog-section.ts';
import { haltingAlgorithm } from '../contracts/clauses.ts';
import { carry } from './carry.ts';
import * as contracts from './contracts.ts';
import { fetch } from './fetch.ts';
import { shuttle } from './shuttle.ts';
import { testLap } from './test-lap.ts';

export default {
  page: 'shuttle',
  title: 'Targets without holes, halting in O(mn)',
  algorithms: {
    shuttle: {
      machine: shuttle,
      contract: haltingAlgorithm(),
      target: 'no holes',
      overlap: 'connected',
      bound: { m: 1, n: 1 },
      verifiedAlsoOn: ['coil', 'stalk'],
      measured: {
        random: ['blob', 'strand', 'porous', 'surrounded'],
        worst: 'kinked-line',
        tiles: [200, 400, 800, 1600, 3200],
      },
    },
  },
  phases: {
    'shuttle/Fetch': { machine: fetch, contract: contracts.fetch },
    'shuttle/Carry': { machine: carry, contract: contracts.carry },
    'shuttle/TestLap': { machine: testLap, contract: contracts.testLap },
  },
} satisfies CatalogSection;
