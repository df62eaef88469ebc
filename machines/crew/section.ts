import type { CatalogSection } from '../contracts/catalog-section.ts';
import * as contracts from './contracts.ts';
import { crew } from './crew.ts';
import { crossTiles } from './cross-tiles.ts';
import { fillDemand } from './fill-demand.ts';
import { findFreeTile } from './find-free-tile.ts';
import { leader } from './leader.ts';
import { leaveSupply } from './leave-supply.ts';
import { porter } from './porter.ts';
import { reachBorder } from './reach-border.ts';
import { searchBranch } from './search-branch.ts';
import { searchColumn } from './search-column.ts';
import { seekSupply } from './seek-supply.ts';
import { takeRole } from './take-role.ts';
import { takeSeat } from './take-seat.ts';
import { takeSupply } from './take-supply.ts';
import { testLink } from './test-link.ts';
import { walkLap } from './walk-lap.ts';

export default {
  page: 'crew',
  title: 'Teams, for targets without holes',
  algorithms: {
    crew: {
      machine: crew,
      contract: contracts.crew,
      target: 'no holes',
      overlap: 'connected',
      tilesPerAgent: 2,
      bound: { m: 2, n: 1 },
      verifiedAlsoOn: ['coil', 'stalk'],
      measured: {
        random: ['blob', 'strand', 'porous', 'surrounded'],
        worst: 'kinked-line',
        tiles: [200, 400, 800, 1600, 3200],
      },
    },
  },
  phases: {
    'crew/TakeRole': { machine: takeRole, contract: contracts.takeRole },
    'crew/Leader': { machine: leader, contract: contracts.leader },
    'crew/Porter': { machine: porter, contract: contracts.porter },
    'crew/ReachBorder': { machine: reachBorder, contract: contracts.reachBorder },
    'crew/SeekSupply': { machine: seekSupply, contract: contracts.seekSupply },
    'crew/TakeSupply': { machine: takeSupply, contract: contracts.takeSupply },
    'crew/SearchBranch': { machine: searchBranch, contract: contracts.searchBranch },
    'crew/TestLink': { machine: testLink, contract: contracts.testLink },
    'crew/WalkLap': { machine: walkLap, contract: contracts.walkLap },
    'crew/FindFreeTile': { machine: findFreeTile, contract: contracts.findFreeTile },
    'crew/TakeSeat': { machine: takeSeat, contract: contracts.takeSeat },
    'crew/LeaveSupply': { machine: leaveSupply, contract: contracts.leaveSupply },
    'crew/FillDemand': { machine: fillDemand, contract: contracts.fillDemand },
    'crew/SearchColumn': { machine: searchColumn, contract: contracts.searchColumn },
    'crew/CrossTiles': { machine: crossTiles, contract: contracts.crossTiles },
  },
} satisfies CatalogSection;
