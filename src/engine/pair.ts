import type { AnyMachineSnapshot } from 'xstate';
import type { Action } from '../lattice/action.ts';
import { DecisionTree } from './decision-tree.ts';
import type { MachineTable } from './machine-table.ts';
import type { Account } from './phase-tally.ts';
import type { Rest } from './readers/reader.ts';

export interface Answer {
  readonly next: Pair;
  readonly action: Action | undefined;
}

/** The machine that a state invokes, in its first pair. */
export interface Callee {
  readonly id: string;
  readonly start: Pair;
  /** What the steps under it count toward, if its caller is a phase. */
  readonly account: Account;
}

/** A state together with a context. Equal pairs of one machine are the same object. */
export class Pair {
  /** Dense within its machine. */
  readonly id: number;
  readonly table: MachineTable;
  readonly rest: Rest;
  readonly isFinal: boolean;
  readonly isStalled: boolean;
  readonly callee: Callee | undefined;
  /** Numbers the machine's distinct outputs. It is -1 unless the pair is final. */
  readonly outputId: number;
  readonly answers = new DecisionTree<Answer>();
  /** What follows when the callee ends, by the id of its output. */
  readonly resumptions: (Answer | undefined)[] = [];
  #snapshot: AnyMachineSnapshot | undefined;

  constructor(
    id: number,
    table: MachineTable,
    rest: Rest,
    callee: Callee | undefined,
    outputId: number,
  ) {
    this.id = id;
    this.table = table;
    this.rest = rest;
    this.isFinal = rest.isFinal;
    this.isStalled = rest.isStalled;
    this.callee = callee;
    this.outputId = outputId;
    this.#snapshot = rest.snapshot;
  }

  /** The pair as XState has it. A run needs none, so it is made only when asked for. */
  get snapshot(): AnyMachineSnapshot {
    const { state: value, context, output } = this.rest;
    this.#snapshot ??= this.table.machine.resolveState({
      value,
      context,
      output,
    }) as AnyMachineSnapshot;
    return this.#snapshot;
  }
}
