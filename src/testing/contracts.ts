import type { AnyStateMachine, ContextFrom } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { CONTRACTS } from '../../machines/catalog.ts';
import * as own from '../../machines/contracts/clauses.ts';
import type {
  Clauses,
  Contract,
  Decision,
  Observation,
} from '../../machines/contracts/contract.ts';
import { aFunction, anObject, checkOptions, checkValue } from '../argument-checks.ts';
import { programOf } from '../engine/program/program.ts';
import { InputError } from '../errors.ts';

type Conditions = Clauses<Observation<unknown>>;
type Promises = Clauses<Decision<unknown>>;

/** The clauses of our own contracts that read no context, and so fit any machine. */
export const clauses = {
  onTile: own.onTile as Conditions,
  onTarget: own.onTarget as Conditions,
  onTargetTile: own.onTargetTile as Conditions,
  onSupply: own.onSupply as Conditions,
  carrying: own.carrying as Conditions,
  emptyHanded: own.emptyHanded as Conditions,
  pebblesInHand: own.pebblesInHand as Conditions,
  counterAtZero: own.counterAtZero as Conditions,
  onlyWalks: own.onlyWalks as Promises,
  liftsOnlySupply: own.liftsOnlySupply as Promises,
  fillsOnlyDemand: own.fillsOnlyDemand as Promises,
} as const;

/**
 * A phase's own contract, or for any other machine that it starts as an instance does.
 *
 * @example
 * const phase = machines['hole-free/FindSupply'];
 * checkPaths(phase, { contract: { ...contractOf(phase), exits: {} } });
 */
export function contractOf<TMachine extends AnyStateMachine>(
  machine: TMachine,
): Contract<ContextFrom<TMachine>> {
  const contract =
    CONTRACTS.get(machine) ??
    (declarationOf(machine)?.team ? own.wholeTeam : own.wholeAlgorithm)(programOf(machine).aid);
  return contract as Contract<ContextFrom<TMachine>>;
}

/** Refuses a contract with a part that would never be checked. */
export function validateContract(machine: AnyStateMachine, contract: Contract<never, never>): void {
  const place = `the contract of ${machine.id}`;
  const parts = { entry: anObject, assumes: anObject, promises: anObject, exits: anObject };
  checkOptions(place, contract, parts);
  const { exits = {}, ...others } = contract;
  const finals = Object.values(machine.states)
    .filter(({ type }) => type === 'final')
    .map(({ key }) => key);
  const stray = Object.keys(exits).find((exit) => !finals.includes(exit));
  if (stray !== undefined) {
    const known = finals.join(', ') || 'none';
    throw new InputError(`${place}: "${stray}" is not a final state; it has ${known}`);
  }
  for (const [part, each = {}] of [...Object.entries(others), ...Object.entries(exits)]) {
    checkValue(place, part, each, anObject);
    for (const [words, holds] of Object.entries(each)) {
      checkValue(place, `"${words}" in ${part}`, holds, aFunction);
    }
  }
}
