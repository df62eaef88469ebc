import type { AnyStateMachine } from 'xstate';

const names: string[] = [];

/** A small number for a phase's name, by which the inner loop can count. */
export function phaseIdOf(name: string): number {
  return names.includes(name) ? names.indexOf(name) : names.push(name) - 1;
}

export function phaseWithId(id: number): string {
  return names[id] ?? '';
}

/** A run's steps by phase. */
export class PhaseTally {
  readonly #steps: Map<string, number>;

  constructor(totals?: Readonly<Record<string, number>>) {
    this.#steps = new Map(totals && Object.entries(totals));
  }

  add(phase: string, steps: number): void {
    this.#steps.set(phase, (this.#steps.get(phase) ?? 0) + steps);
  }

  /** Adds counts that are indexed by phase id, and clears them. */
  drain(counts: Int32Array): void {
    for (let id = 0; id < names.length; id++) {
      if (counts[id]) this.add(phaseWithId(id), counts[id] ?? 0);
      counts[id] = 0;
    }
  }

  /** The phases that have taken steps, in the order in which the program's charts name them. */
  totals(machine: AnyStateMachine): Record<string, number> {
    const ordered = new Set([...chartOrder(machine), ...[...this.#steps.keys()].sort()]);
    const taken = [...ordered].filter((phase) => this.#steps.has(phase));
    return Object.fromEntries(taken.map((phase) => [phase, this.#steps.get(phase) ?? 0]));
  }
}

const orders = new WeakMap<AnyStateMachine, string[]>();

function chartOrder(machine: AnyStateMachine): string[] {
  const callees = Object.values(machine.implementations.actors) as AnyStateMachine[];
  const order =
    orders.get(machine) ??
    (machine.events.includes('LOOK') ? [machine.id] : callees.flatMap(chartOrder));
  orders.set(machine, order);
  return order;
}
