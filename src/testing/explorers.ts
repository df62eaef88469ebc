import type { AnyStateMachine } from 'xstate';
import { CONTRACTS } from '../../machines/catalog.ts';
import type { Contract } from '../../machines/contracts/contract.ts';
import { Explorer } from './explorer.ts';

/** How many positions a quick search checks before it looks only for what is still missing. */
const QUICK_BUDGET = 600;

/** Those of the catalog's machines, which keep what they have found. */
const quickExplorers = new WeakMap<AnyStateMachine, Explorer>();
const fullExplorers = new WeakMap<AnyStateMachine, Explorer>();

/**
 * An explorer of a machine under a contract. A callee from the catalog keeps its own contract. Any
 * other has none, and its explorer is added to `ownCallees` when it is first called.
 */
export function explore(
  machine: AnyStateMachine,
  contract: Contract,
  full: boolean,
): { explorer: Explorer; ownCallees: ReadonlyMap<AnyStateMachine, Explorer> } {
  const budgetFor = (each: AnyStateMachine) =>
    full || !CONTRACTS.has(each) ? Number.POSITIVE_INFINITY : QUICK_BUDGET;
  const ownCallees = new Map<AnyStateMachine, Explorer>();
  const explorerOf = (callee: AnyStateMachine): Explorer => {
    const known = CONTRACTS.get(callee);
    const cache = known ? (full ? fullExplorers : quickExplorers) : ownCallees;
    const explorer =
      cache.get(callee) ?? new Explorer(callee, known ?? {}, explorerOf, budgetFor(callee));
    cache.set(callee, explorer);
    return explorer;
  };
  const explorer =
    contract === CONTRACTS.get(machine)
      ? explorerOf(machine)
      : new Explorer(machine, contract, explorerOf, budgetFor(machine));
  return { explorer, ownCallees };
}
