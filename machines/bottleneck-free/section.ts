import type { CatalogSection } from '../contracts/catalog-section.ts';
import { bottleneckFree } from './bottleneck-free.ts';
import * as contracts from './contracts.ts';
import { fillBoundary } from './fill-boundary.ts';
import { fillMainBoundary } from './fill-main-boundary.ts';

export default {
  page: 'bottleneck-free',
  title: 'Targets without bottlenecks',
  algorithms: {
    'bottleneck-free': {
      machine: bottleneckFree,
      contract: contracts.bottleneckFree,
      target: 'no bottlenecks',
      overlap: 'not empty',
      bound: { m: 0, n: 4 },
      measured: {
        random: ['bottleneck-free'],
        worst: 'serrated-hole',
        tiles: [200, 280, 400, 560, 800],
      },
    },
  },
  phases: {
    'bottleneck-free/FillMainBoundary': {
      machine: fillMainBoundary,
      contract: contracts.fillMainBoundary,
    },
    'bottleneck-free/FillBoundary': { machine: fillBoundary, contract: contracts.fillBoundary },
  },
} satisfies CatalogSection;
