import type { AnyStateMachine } from 'xstate';
import { calleesOf, looks } from './machine-structure.ts';

/**
 * A number that stands for a phase and the machine that it is calling. Steps are counted by label,
 * since that is fast.
 */
export type Label = number;

/** Gives a label to each pair of a phase and the machine that it is calling, if any. */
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

/**
 * The phases of a program, in the order of its charts. They are the outermost machines that look.
 * The machines above them only call others.
 */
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
