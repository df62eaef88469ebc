import type { AnyStateMachine, ContextFrom } from 'xstate';
import type { ViewOf } from '../../machines/builder/chart.ts';
import { aBoolean, anObject, checkOptions } from '../argument-checks.ts';
import { checkMachine } from '../engine/checks/machine-checks.ts';
import { validateContract } from './contracts.ts';
import { type PathOptions, type PathReport, testPaths } from './test-paths.ts';

export interface PathCheck {
  readonly passed: boolean;
  /** Every fault, and every state and transition that is out of reach, in words. */
  readonly problems: readonly string[];
  /** The machine's own, and then one for each callee that is not in the catalog. */
  readonly reports: readonly [PathReport, ...PathReport[]];
}

/**
 * What the command `paths` does, with one verdict for a machine and its callees.
 *
 * @example
 * checkPaths(machines['hole-free/FindSupply']).passed; // true
 */
export function checkPaths<TMachine extends AnyStateMachine>(
  machine: TMachine,
  options: PathOptions<ContextFrom<TMachine>, ViewOf<TMachine>> = {},
): PathCheck {
  checkMachine('checkPaths', machine);
  checkOptions('checkPaths', options, { contract: anObject, full: aBoolean });
  if (options.contract) validateContract(machine, options.contract);
  const reports = testPaths(machine, options as PathOptions);
  const problems = reports.flatMap(({ id, faults, states, transitions }) => [
    ...faults.map(({ fault }) => `${id}: ${fault}`),
    ...states.missed.map((state) => `${id}: no path reaches ${state}`),
    ...transitions.missed.map((transition) => `${id}: no path takes ${transition}`),
  ]);
  return { passed: problems.length === 0, problems, reports };
}
