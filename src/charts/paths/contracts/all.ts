import type { AnyStateMachine } from 'xstate';
import { type MachineName, machines } from '../../../../machines/catalog.ts';
import type { Contract } from '../contract.ts';
import {
  aidUnused,
  carrying,
  during,
  emptyHanded,
  onTargetTile,
  onTile,
  type PhaseContract,
} from './clauses.ts';
import { DEPOT } from './depot.ts';
import { HOLE_FREE } from './hole-free.ts';
import { MAZE } from './maze.ts';

/** What every instance guarantees at step 0. */
export const WHOLE_ALGORITHM: PhaseContract = {
  entry: { ...onTile, ...emptyHanded, ...aidUnused },
};

const halting: PhaseContract = {
  ...WHOLE_ALGORITHM,
  exits: { finished: { ...onTargetTile, ...emptyHanded, ...aidUnused } },
};

/** DetectUniquePoint leaves the load as it was, because it ends on the node where it began. */
const bottleneckFree: PhaseContract = {
  ...halting,
  assumes: {
    ...during(['traversingColumn'], onTile),
    ...during(['traversingColumn', 'returningSouth', 'traversingBoundary'], carrying),
    ...during(['backtrackingSouth', 'returningToDepot'], emptyHanded),
  },
};

const BY_NAME: Record<MachineName, PhaseContract> = {
  'simply-connected': WHOLE_ALGORITHM,
  'simply-connected-halting': halting,
  'bottleneck-free': bottleneckFree,
  counter: halting,
  pebbles: halting,
  ...HOLE_FREE,
  ...DEPOT,
  ...MAZE,
};

/** The contract of every machine in the catalog. */
export const CONTRACTS: ReadonlyMap<AnyStateMachine, Contract> = new Map(
  Object.entries(BY_NAME).map(([name, contract]) => [machines[name as MachineName], contract]),
);
