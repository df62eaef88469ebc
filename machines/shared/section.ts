import type { CatalogSection } from '../contracts/catalog-section.ts';
import { liftBeside, placeBeside } from './beside.ts';
import * as contracts from './contracts.ts';

export default {
  page: 'base',
  title: 'Shared phases',
  algorithms: {},
  phases: {
    'base/PlaceBeside': { machine: placeBeside, contract: contracts.placeBeside },
    'base/LiftBeside': { machine: liftBeside, contract: contracts.liftBeside },
  },
} satisfies CatalogSection;
