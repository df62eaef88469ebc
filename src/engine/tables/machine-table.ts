import type { AnyStateMachine } from 'xstate';
import { implementationsOf, sourceOf } from '../../../machines/builder/assemble.ts';
import { MachineError, messageOf } from '../../errors.ts';
import { ACTIONS, type Action, describeAction } from '../../lattice/action.ts';
import { DIRECTION_NAMES } from '../../lattice/direction.ts';
import { calleesOf, machinesUnder } from '../program/machine-structure.ts';
import { FeatureUsed, Refusal, unsupported } from '../program/unsupported.ts';
import { checkChart } from '../readers/check-chart.ts';
import { flatStates } from '../readers/flat-chart.ts';
import { FlatReader } from '../readers/flat-reader.ts';
import { type Fresh, MachineData } from '../readers/machine-data.ts';
import { placeOf, type RawReaction, type Reader, type Snapshot } from '../readers/reader.ts';
import { XStateReader } from '../readers/xstate-reader.ts';
import { MachineState, type Reaction, type Table } from './machine-state.ts';

/** A machine with more pairs of state and context than this is refused as not finite. */
const MAX_STATES = 100_000;

/** A machine is also refused if one context takes more characters than this to write down. */
const MAX_KEY_LENGTH = 4000;

/** A table is freed with its machine. */
const tables = new WeakMap<AnyStateMachine, MachineTable>();

/** A machine's transition table, learnt entry by entry, and shared by all its callers. */
export class MachineTable implements Table {
  readonly machine: AnyStateMachine;
  readonly unconfirmed: Table['unconfirmed'] = [];
  /** Present for a flat chart, which is read without XState. */
  readonly flatReader: FlatReader | undefined;
  readonly #reader: Reader;
  readonly #states = new Map<string | number, MachineState>();
  readonly #outputIds = new Map<string, number>();
  readonly #callees: readonly MachineTable[];
  /** The guards, actions and callees that the machine had when this table was made. */
  readonly #implementations: readonly unknown[];
  #startWithoutInput: MachineState | undefined;
  /** Once a machine has been refused, nothing learnt of it can be trusted. */
  #refusal: Refusal | undefined;

  private constructor(machine: AnyStateMachine) {
    const source = sourceOf(machine);
    const states = source && flatStates(source);
    // A flat chart cannot use any unsupported feature, so it needs no check.
    if (!states) checkChart(machine);
    this.machine = machine;
    this.flatReader = states && new FlatReader(machine, source, states);
    this.#reader = this.flatReader ?? new XStateReader(machine);
    this.#callees = [...new Set(calleesOf(machine))].map((callee) => MachineTable.of(callee));
    this.#implementations = implementationsOf(machine);
  }

  static of(machine: AnyStateMachine): MachineTable {
    const table = tables.get(machine) ?? new MachineTable(machine);
    tables.set(machine, table);
    if (table.#refusal) throw table.#refusal;
    return table;
  }

  /** Drops the tables of machines whose guards, actions or callees have been replaced. */
  static forgetOutdated(root: AnyStateMachine): void {
    const isOutdated = (machine: AnyStateMachine) => tables.get(machine)?.isOutdated;
    if (!isOutdated(root)) return;
    for (const machine of machinesUnder(root).filter(isOutdated)) tables.delete(machine);
  }

  get isOutdated(): boolean {
    return (
      implementationsOf(this.machine).some(
        (each, index) => each !== this.#implementations[index],
      ) || this.#callees.some((callee) => callee.isOutdated)
    );
  }

  start(input: unknown): MachineState {
    if (input !== undefined) return this.#start(() => input);
    this.#startWithoutInput ??= this.#start(() => undefined);
    return this.#startWithoutInput;
  }

  learn(from: Snapshot | undefined, read: (reader: Reader) => RawReaction): Reaction {
    let reaction: RawReaction;
    try {
      reaction = read(this.#reader);
    } catch (error) {
      if (error instanceof MachineError) throw error;
      if (!(error instanceof FeatureUsed))
        throw this.#error(`throws ${placeOf(from)}: ${messageOf(error)}`, { cause: error });
      this.#refusal = unsupported(this.machine, error.feature, placeOf(from));
      throw this.#refusal;
    }
    return { action: this.#onlyAction(reaction.actions, from), next: this.#stateAfter(reaction) };
  }

  /** Repeats every new question to this machine and its callees, and throws if a reaction differs. */
  confirm(): void {
    try {
      for (const { state, view, crowd } of this.unconfirmed.splice(0)) {
        // Twice, so that an answer which alternates cannot pass by luck.
        state.confirm(view, crowd);
        state.confirm(view, crowd);
      }
      for (const callee of this.#callees) callee.confirm();
    } catch (error) {
      if (error instanceof Refusal) this.#refusal = error;
      throw error;
    }
  }

  outputIdOf(output: unknown): number {
    const key = MachineData.of(this.machine).keyOf(output);
    if (!this.#outputIds.has(key)) this.#outputIds.set(key, this.#outputIds.size);
    return this.#outputIds.get(key) as number;
  }

  #start(input: Fresh<unknown>): MachineState {
    const { next, action } = this.learn(undefined, (reader) => reader.start(input));
    if (action !== undefined)
      throw unsupported(this.machine, 'an action at its start', placeOf(next.snapshot));
    return next;
  }

  #onlyAction(asked: readonly unknown[], from: Snapshot | undefined): Action | undefined {
    const unknown = asked.findIndex((action) => !ACTIONS.includes(action as Action));
    if (unknown >= 0) {
      const given = String(asked[unknown]);
      throw this.#error(`asks for the unknown action ${given} ${placeOf(from)}: ${cureFor(given)}`);
    }
    const actions = asked as readonly Action[];
    if (actions.length <= 1) return actions[0];
    const both = actions.map(describeAction).join(' and ');
    throw this.#error(`asks to ${both} ${placeOf(from)}, but a look leads to one action at most`);
  }

  #stateAfter(reaction: RawReaction): MachineState {
    const { snapshot, call } = reaction;
    const callee = call && MachineTable.of(call.machine).#start(call.input);
    const key = callee || snapshot.isStalled ? `${snapshot.key} ${callee?.id}` : snapshot.key;
    const known = this.#states.get(key);
    if (known) return known;
    this.#checkGrowth(snapshot);
    const state = new MachineState(this.#states.size, this, reaction, callee);
    this.#states.set(key, state);
    return state;
  }

  #checkGrowth({ key, state, context }: Snapshot): void {
    const isTooLong = String(key).length > MAX_KEY_LENGTH;
    if (!isTooLong && this.#states.size < MAX_STATES) return;
    const limit = isTooLong
      ? `${MAX_KEY_LENGTH} characters for one context`
      : `${MAX_STATES} pairs of state and context`;
    const latest = `${state} ${JSON.stringify(context).slice(0, 80)}`;
    throw this.#error(
      `is not a finite automaton: its states keep growing, past the limit of ${limit}, to ${latest}`,
    );
  }

  #error(what: string, options?: ErrorOptions): MachineError {
    return new MachineError(`machine ${this.machine.id} ${what}`, options);
  }
}

function cureFor(unknownAction: string): string {
  const name = DIRECTION_NAMES.find((each) => each === unknownAction.toUpperCase());
  return name
    ? `a direction is no string, so import the constant ${name} and write move: ${name}`
    : `an action is one of ${ACTIONS.join(', ')}`;
}
