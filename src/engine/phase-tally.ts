import type { AnyStateMachine } from 'xstate';
import { calleesOf, eventsOf } from './machine-structure.ts';

/** What a step counts toward: a phase, and the machine that the phase is calling, if any. */
export interface Account {
  /** A small number, by which the inner loop can count. */
  readonly id: number;
  readonly phase: string;
  readonly callee: string | undefined;
}

const accounts: Account[] = [];

export function accountOf(phase: string, callee?: string): Account {
  const known = accounts.find((each) => each.phase === phase && each.callee === callee);
  return known ?? accountWithId(accounts.push({ id: accounts.length, phase, callee }) - 1);
}

export function accountWithId(id: number): Account {
  return accounts[id] as Account;
}

/** For each phase that calls other machines, the steps that were taken under each of them. */
export type Subphases = Readonly<Record<string, Readonly<Record<string, number>>>>;

/** A run's steps by phase. */
export class PhaseTally {
  readonly #steps = new Map<Account, number>();

  copy(): PhaseTally {
    const copy = new PhaseTally();
    for (const [account, steps] of this.#steps) copy.add(account, steps);
    return copy;
  }

  add(account: Account, steps: number): void {
    this.#steps.set(account, (this.#steps.get(account) ?? 0) + steps);
  }

  /** Adds counts that are indexed by account id, and clears them. */
  drain(counts: Int32Array): void {
    for (let id = 0; id < accounts.length; id++) {
      if (counts[id]) this.add(accountWithId(id), counts[id] ?? 0);
      counts[id] = 0;
    }
  }

  /** The phases that have taken steps, in the order in which the program's charts name them. */
  totals(machine: AnyStateMachine): Record<string, number> {
    const totals = new Map<string, number>();
    for (const [{ phase }, steps] of this.#steps)
      totals.set(phase, (totals.get(phase) ?? 0) + steps);
    const ordered = new Set([...phasesOf(machine), ...[...totals.keys()].sort()]);
    const taken = [...ordered].filter((phase) => totals.has(phase));
    return Object.fromEntries(taken.map((phase) => [phase, totals.get(phase) ?? 0]));
  }

  /** In alphabetical order. */
  subphases(): Subphases {
    const calls = [...this.#steps]
      .flatMap(([{ phase, callee }, steps]) =>
        callee === undefined ? [] : { phase, callee, steps },
      )
      .sort((a, b) => (a.callee < b.callee ? -1 : 1));
    const under = (name: string) =>
      Object.fromEntries(
        calls.filter(({ phase }) => phase === name).map((c) => [c.callee, c.steps]),
      );
    return Object.fromEntries(
      calls
        .map(({ phase }) => phase)
        .sort()
        .map((phase) => [phase, under(phase)]),
    );
  }
}

const orders = new WeakMap<AnyStateMachine, string[]>();

/** The outermost machines that look, in the order of the charts. Those above only wire them. */
export function phasesOf(machine: AnyStateMachine): string[] {
  const order = orders.get(machine) ?? findPhases(machine);
  orders.set(machine, order);
  return order;
}

function findPhases(machine: AnyStateMachine): string[] {
  const events = eventsOf(machine);
  if (events.includes('LOOK')) return [machine.id];
  const wildcard = events.some((event) => event.endsWith('*')) ? [machine.id] : [];
  return [...wildcard, ...calleesOf(machine).flatMap(phasesOf)];
}
