import type { CatalogSection } from '../contracts/catalog-section.ts';
import { wholeAlgorithm } from '../contracts/clauses.ts';
import * as coilContracts from './coil/contracts.ts';
import { findBlockedRow } from './coil/find-blocked-row.ts';
import { leaveStalk } from './coil/leave-stalk.ts';
import { openCoil } from './coil/open-coil.ts';
import { slideBend } from './coil/slide-bend.ts';
import { testBend } from './coil/test-bend.ts';
import { walkFromMark } from './coil/walk-from-mark.ts';
import { compactSupply } from './compact-supply.ts';
import * as contracts from './contracts.ts';
import { deliverTile } from './deliver-tile.ts';
import { findBoundary } from './find-boundary.ts';
import { findSupply } from './find-supply.ts';
import { openCycle } from './open-cycle.ts';
import { returnToTarget } from './return-to-target.ts';
import { shiftRow } from './shift-row.ts';
import { simplyConnected } from './simply-connected.ts';
import { startOver } from './start-over.ts';
import { traverseBoundary } from './traverse-boundary.ts';
import { traverseColumn } from './traverse-column.ts';

export default {
  page: 'hole-free',
  title: 'Targets without holes',
  algorithms: {
    'simply-connected': {
      machine: simplyConnected,
      contract: wholeAlgorithm(),
      target: 'no holes',
      overlap: 'connected',
      bound: { m: 1, n: 1 },
      measured: {
        random: ['blob', 'strand', 'porous', 'surrounded'],
        worst: 'kinked-line',
        tiles: [200, 400, 800, 1600, 3200],
      },
    },
  },
  phases: {
    'hole-free/FindBoundary': { machine: findBoundary, contract: contracts.findBoundary },
    'hole-free/FindSupply': { machine: findSupply, contract: contracts.findSupply },
    'hole-free/CompactSupply': { machine: compactSupply, contract: contracts.compactSupply },
    'hole-free/ShiftRow': { machine: shiftRow, contract: contracts.shiftRow },
    'hole-free/OpenCycle': { machine: openCycle, contract: contracts.openCycle },
    'hole-free/OpenCoil': { machine: openCoil, contract: coilContracts.openCoil },
    'hole-free/FindBlockedRow': { machine: findBlockedRow, contract: coilContracts.findBlockedRow },
    'hole-free/SlideBend': { machine: slideBend, contract: coilContracts.slideBend },
    'hole-free/TestBend': { machine: testBend, contract: coilContracts.testBend },
    'hole-free/WalkFromMark': { machine: walkFromMark, contract: coilContracts.walkFromMark },
    'hole-free/LeaveStalk': { machine: leaveStalk, contract: coilContracts.leaveStalk },
    'hole-free/StartOver': { machine: startOver, contract: contracts.startOver },
    'hole-free/ReturnToTarget': { machine: returnToTarget, contract: contracts.returnToTarget },
    'hole-free/DeliverTile': { machine: deliverTile, contract: contracts.deliverTile },
    'hole-free/TraverseColumn': { machine: traverseColumn, contract: contracts.traverseColumn },
    'hole-free/TraverseBoundary': {
      machine: traverseBoundary,
      contract: contracts.traverseBoundary,
    },
  },
} satisfies CatalogSection;
