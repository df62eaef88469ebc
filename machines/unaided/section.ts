import type { CatalogSection } from '../contracts/catalog-section.ts';
import { haltingAlgorithm } from '../contracts/clauses.ts';
import { checkBridge } from './check-bridge.ts';
import * as contracts from './contracts.ts';
import { crossBridge } from './cross-bridge.ts';
import { enterRoot } from './enter-root.ts';
import { probePocket } from './probe-pocket.ts';
import { testGap } from './test-gap.ts';
import { tour } from './tour.ts';
import { unaided } from './unaided.ts';
import { wayBack } from './way-back.ts';

export default {
  page: 'unaided',
  title: 'Any target, without an aid',
  algorithms: {
    unaided: {
      machine: unaided,
      contract: haltingAlgorithm(),
      target: 'any',
      overlap: 'not empty',
      bound: { m: 0, n: 2 },
      measured: {
        random: ['maze', 'islands', 'holes', 'serrated-hole', 'staircase'],
        worst: 'line',
        tiles: [200, 400, 800, 1600],
      },
      verifiedAlsoOn: ['maze', 'islands'],
      scaffolding: { after: 'BuildDepot', markedIn: 'TestGap', gap: { field: 'arm', sixths: 2 } },
    },
  },
  phases: {
    'unaided/EnterRoot': { machine: enterRoot, contract: contracts.enterRoot },
    'unaided/Tour': { machine: tour, contract: contracts.tour },
    'unaided/TestGap': { machine: testGap, contract: contracts.testGap },
    'unaided/ProbePocket': { machine: probePocket, contract: contracts.probePocket },
    'unaided/CrossBridge': { machine: crossBridge, contract: contracts.crossBridge },
    'unaided/WayBack': { machine: wayBack, contract: contracts.wayBack },
    'unaided/CheckBridge': { machine: checkBridge, contract: contracts.checkBridge },
  },
} satisfies CatalogSection;
