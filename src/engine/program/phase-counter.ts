import type { AnyStateMachine } from 'xstate';
import { calleesOf, looks } from './machine-structure.ts';

/** The number of a phase and a callee among some `PhaseLabels`. The inner loop counts by it. */
export type Label = number;

/** What steps can count toward: a phase, and the machine that the phase is calling, if any. */
export class PhaseLabels {
  readonly all: { readonly phase: string; readonly callee: string | undefined }[] = [];

  of(phase: string, callee?: string): Label {
    const known = this.all.findIndex((each) => each.phase === phase && each.callee === callee);
    return known >= 0 ? known : this.all.push({ phase, callee }) - 1;
  }

  phaseOf(label: Label): string {
    return this.all[label]?.phase ?? '';
  }
}

/** For each phase that calls other machines, the steps that were taken under each of them. */
export type Subphases = Readonly<Record<string, Readonly<Record<string, number>>>>;

/** A run's steps by phase. */
export class PhaseCounter {
  readonly labels: PhaseLabels;
  readonly #steps: number[];

  constructor(labels: PhaseLabels, steps: readonly number[] = []) {
    this.labels = labels;
    this.#steps = [...steps];
  }

  copy(): PhaseCounter {
    return new PhaseCounter(this.labels, this.#steps);
  }

  add(label: Label, steps: number): void {
    const counts = this.#steps;
    while (counts.length <= label) counts.push(0);
    counts[label] = (counts[label] as number) + steps;
  }

  /** The phases that have taken steps, in the order in which the machine's charts name them. */
  totals(machine: AnyStateMachine): Record<string, number> {
    const totals = new Map<string, number>();
    for (const { phase, steps } of this.#counts())
      totals.set(phase, (totals.get(phase) ?? 0) + steps);
    const ordered = new Set([...phasesOf(machine), ...[...totals.keys()].sort()]);
    const taken = [...ordered].filter((phase) => totals.has(phase));
    return Object.fromEntries(taken.map((phase) => [phase, totals.get(phase) ?? 0]));
  }

  /** In alphabetical order. */
  subphases(): Subphases {
    const calls = this.#counts()
      .flatMap(({ phase, callee, steps }) => (callee === undefined ? [] : { phase, callee, steps }))
      .sort((a, b) => (a.callee < b.callee ? -1 : 1));
    const under = (name: string) =>
      Object.fromEntries(
        calls.filter(({ phase }) => phase === name).map((c) => [c.callee, c.steps]),
      );
    const phases = calls.map(({ phase }) => phase).sort();
    return Object.fromEntries(phases.map((phase) => [phase, under(phase)]));
  }

  #counts() {
    return this.labels.all
      .map((label, index) => ({ ...label, steps: this.#steps[index] ?? 0 }))
      .filter(({ steps }) => steps > 0);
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
  if (looks(machine)) return [machine.id];
  const wildcard = machine.events.some((event) => event.endsWith('*')) ? [machine.id] : [];
  return [...wildcard, ...calleesOf(machine).flatMap(phasesOf)];
}
