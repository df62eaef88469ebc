import type { AnyStateMachine } from 'xstate';
import { type MachineName, machines } from '../../../../machines/catalog.ts';
import type { Aid } from '../../../lattice/action.ts';
import type { Contract } from '../contract.ts';
import {
  carrying,
  counterAtZero,
  during,
  emptyHanded,
  onTargetTile,
  onTile,
  type PhaseContract,
  pebblesInHand,
} from './clauses.ts';
import { DEPOT } from './depot.ts';
import { HOLE_FREE } from './hole-free.ts';
import { MAZE } from './maze.ts';

const UNUSED = { none: {}, counter: counterAtZero, pebbles: pebblesInHand };

/** What every instance guarantees at step 0. */
export function wholeAlgorithm(aid: Aid): PhaseContract {
  return { entry: { ...onTile, ...emptyHanded, ...UNUSED[aid] } };
}

function halting(aid: Aid): PhaseContract {
  const finished = { ...onTargetTile, ...emptyHanded, ...UNUSED[aid] };
  return { ...wholeAlgorithm(aid), exits: { finished } };
}

/** DetectUniquePoint leaves the load as it was, because it ends on the node where it began. */
const bottleneckFree: PhaseContract = {
  ...halting('none'),
  assumes: {
    ...during(['traversingColumn'], onTile),
    ...during(['traversingColumn', 'returningSouth', 'traversingBoundary'], carrying),
    ...during(['backtrackingSouth', 'returningToDepot'], emptyHanded),
  },
};

const BY_NAME: Record<MachineName, PhaseContract> = {
  'simply-connected': wholeAlgorithm('none'),
  'simply-connected-halting': halting('none'),
  'bottleneck-free': bottleneckFree,
  counter: halting('counter'),
  pebbles: halting('pebbles'),
  ...HOLE_FREE,
  ...DEPOT,
  ...MAZE,
};

/** The contract of every machine in the catalog. */
export const CONTRACTS: ReadonlyMap<AnyStateMachine, Contract> = new Map(
  Object.entries(BY_NAME).map(([name, contract]) => [machines[name as MachineName], contract]),
);
