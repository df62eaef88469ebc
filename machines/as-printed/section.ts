import type { CatalogSection } from '../contracts/catalog-section.ts';
import { wholeAlgorithm } from '../contracts/clauses.ts';
import { asPrinted } from './as-printed.ts';
import { compactSupply } from './compact-supply.ts';
import * as contracts from './contracts.ts';
import { findBoundary } from './find-boundary.ts';

export default {
  page: 'as-printed',
  title: 'Section 3 as it is printed',
  algorithms: {
    'as-printed': {
      machine: asPrinted,
      contract: wholeAlgorithm(),
      target: 'no holes',
      overlap: 'connected',
      bound: { m: 1, n: 1 },
      caution:
        'as-printed is for reading the paper: it follows Section 3, faults included. simply-connected is the mended algorithm.',
    },
  },
  phases: {
    'as-printed/FindBoundary': { machine: findBoundary, contract: contracts.findBoundary },
    'as-printed/CompactSupply': { machine: compactSupply, contract: contracts.compactSupply },
  },
} satisfies CatalogSection;
