import type { AnyStateMachine } from 'xstate';
import { sourceOf } from '../../machines/base/assemble.ts';
import { MachineError, messageOf } from '../errors.ts';
import { type Action, describeAction, STEPS } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';
import type { ViewCode } from '../lattice/view-code.ts';
import { checkChart } from './admission/check-chart.ts';
import { FeatureUsed, type Refusal, unsupported } from './admission/unsupported.ts';
import { observe } from './decision-tree.ts';
import { keyOf } from './machine-data.ts';
import { calleesOf, eventsOf } from './machine-structure.ts';
import { type Answer, type Callee, Pair } from './pair.ts';
import { type Account, accountOf } from './phase-tally.ts';
import { countContexts, flatStates } from './readers/flat-chart.ts';
import { FlatReader } from './readers/flat-reader.ts';
import { placeOf, type Reaction, type Reader } from './readers/reader.ts';
import { XStateReader } from './readers/xstate-reader.ts';

/** More (state, context) pairs than this in one machine are taken as growth without end. */
const MAX_PAIRS = 100_000;

/** So is a context that takes more characters than this to write down. */
const MAX_KEY_LENGTH = 4000;

const ACTIONS: ReadonlySet<unknown> = new Set([...STEPS, 'increment', 'decrement']);

const tables = new WeakMap<AnyStateMachine, MachineTable>();

/** A machine's transition table, learnt entry by entry, and shared by all its callers. */
export class MachineTable {
  readonly machine: AnyStateMachine;
  /** A machine that never looks only wires others together. */
  readonly looks: boolean;
  /** The machine's id. Machines differ in shape, so reading it from them is slow. */
  readonly name: string;
  /** What its own steps count toward, unless a phase has called it. */
  readonly account: Account;
  /** Whether any of its states invokes a machine. */
  readonly calls: boolean;
  /** How many contexts its declared memory allows, or 1 if it declares none. */
  readonly contexts: number;
  readonly #reader: Reader;
  readonly #pairs = new Map<string | number, Pair>();
  /** The tables of its callees, with the account of each. */
  readonly #callees = new Map<MachineTable, Account>();
  readonly #newlyLearnt: { pair: Pair; view: ViewCode }[] = [];
  readonly #outputIds = new Map<string, number>();
  /** Once a machine has used a refused feature, nothing learnt of it can be trusted. */
  #refusal: Refusal | undefined;

  private constructor(machine: AnyStateMachine) {
    const source = sourceOf(machine);
    const states = source && flatStates(source);
    // A flat chart can hold nothing that is refused, but its callees can.
    if (states) for (const callee of calleesOf(machine)) MachineTable.of(callee);
    else checkChart(machine);
    this.#reader = states ? new FlatReader(machine, source, states) : new XStateReader(machine);
    this.machine = machine;
    this.name = machine.id;
    this.account = accountOf(machine.id);
    this.contexts = countContexts(source?.memory ?? {});
    this.calls = calleesOf(machine).length > 0;
    this.looks = eventsOf(machine).includes('LOOK');
  }

  static of(machine: AnyStateMachine): MachineTable {
    const table = tables.get(machine) ?? new MachineTable(machine);
    tables.set(machine, table);
    if (table.#refusal) throw table.#refusal;
    return table;
  }

  start(input: unknown): Pair {
    const { next, action } = this.#learn(undefined, () => this.#reader.start(input));
    if (action !== undefined)
      throw unsupported(this.machine, 'an action at its start', placeOf(next.rest));
    return next;
  }

  answer(pair: Pair, view: ViewCode): Answer {
    return pair.answers.get(view) ?? this.#learnAnswer(pair, view);
  }

  /** Asks the machine, whatever the table holds. */
  ask(pair: Pair, view: View): Answer {
    if (pair.isStalled) return { next: pair, action: undefined };
    return this.#learn(pair, () => this.#reader.look(pair.rest, view));
  }

  resume(pair: Pair, finished: Pair): Answer {
    return pair.resumptions[finished.outputId] ?? this.#learnResumption(pair, finished);
  }

  /** Asks about a view again, and throws unless the answer is the one in the table. */
  confirm(pair: Pair, view: ViewCode): void {
    const known = this.answer(pair, view);
    const { answer } = observe((seen) => this.ask(pair, seen), view);
    if (answer.next !== known.next || answer.action !== known.action) {
      throw this.#undecided(pair, `first ${describe(known)}, then ${describe(answer)}`);
    }
  }

  /** Asks once more what was learnt since the last call, here and in the machines called from here. */
  confirmAll(): void {
    for (const { pair, view } of this.#newlyLearnt.splice(0)) this.confirm(pair, view);
    for (const callee of this.#callees.keys()) callee.confirmAll();
  }

  #learnAnswer(pair: Pair, view: ViewCode): Answer {
    const { answer, bits } = observe((seen) => this.ask(pair, seen), view);
    if (!pair.answers.add(view, bits, answer)) throw this.#undecided(pair, 'it reads other nodes');
    this.#newlyLearnt.push({ pair, view });
    return answer;
  }

  #learnResumption(pair: Pair, finished: Pair): Answer {
    const { rest, callee } = pair;
    const answer = this.#learn(pair, () =>
      this.#reader.resume(rest, callee?.id ?? '', finished.rest.output),
    );
    if (answer.action !== undefined)
      throw unsupported(this.machine, 'an action when a callee ends', placeOf(rest));
    pair.resumptions[finished.outputId] = answer;
    return answer;
  }

  #learn(from: Pair | undefined, read: () => Reaction): Answer {
    let reaction: Reaction;
    try {
      reaction = read();
    } catch (error) {
      if (error instanceof MachineError) throw error;
      if (!(error instanceof FeatureUsed))
        throw this.#error(`throws ${placeOf(from?.rest)}: ${messageOf(error)}`, { cause: error });
      this.#refusal = unsupported(this.machine, error.feature, placeOf(from?.rest));
      throw this.#refusal;
    }
    return { action: this.#onlyAction(reaction.actions, from), next: this.#intern(reaction) };
  }

  #onlyAction(asked: readonly unknown[], from: Pair | undefined): Action | undefined {
    const unknown = asked.findIndex((action) => !ACTIONS.has(action));
    if (unknown >= 0)
      throw this.#error(
        `asks for the unknown action ${String(asked[unknown])} ${placeOf(from?.rest)}`,
      );
    const actions = asked as readonly Action[];
    if (actions.length <= 1) return actions[0];
    const both = actions.map(describeAction).join(' and ');
    throw this.#error(
      `asks to ${both} ${placeOf(from?.rest)}, but a look leads to one action at most`,
    );
  }

  #intern({ rest, call }: Reaction): Pair {
    const callee = call && this.#start(call);
    const key = callee || rest.isStalled ? `${rest.key} ${callee?.start.id}` : rest.key;
    const known = this.#pairs.get(key);
    if (known) return known;
    const count = this.#pairs.size;
    if (count >= MAX_PAIRS || (typeof key === 'string' && key.length > MAX_KEY_LENGTH)) {
      const latest = `${rest.state} ${JSON.stringify(rest.context).slice(0, 80)}`;
      throw this.#error(
        `is not a finite automaton: its states keep growing, past ${count} to ${latest}`,
      );
    }
    const pair = new Pair(
      count,
      this,
      rest,
      callee,
      rest.isFinal ? this.#outputId(rest.output) : -1,
    );
    this.#pairs.set(key, pair);
    return pair;
  }

  #start({ id, machine, input }: NonNullable<Reaction['call']>): Callee {
    const table = MachineTable.of(machine);
    const account = this.#callees.get(table) ?? accountOf(this.name, table.name);
    this.#callees.set(table, account);
    return { id, start: table.start(input), account };
  }

  #outputId(output: unknown): number {
    const key = keyOf([undefined, [output]]);
    if (!this.#outputIds.has(key)) this.#outputIds.set(key, this.#outputIds.size);
    return this.#outputIds.get(key) ?? -1;
  }

  #undecided({ rest }: Pair, how: string): MachineError {
    return this.#error(
      `is not a finite automaton: it answers state ${rest.state} and one view in ` +
        `two ways (${how}). Guards and actions may depend on the view and the context alone`,
    );
  }

  #error(what: string, options?: ErrorOptions): MachineError {
    return new MachineError(`machine ${this.name} ${what}`, options);
  }
}

function describe({ action, next: { rest } }: Answer): string {
  const done = action === undefined ? 'no action' : describeAction(action);
  return `${done} into ${rest.state} ${JSON.stringify(rest.context)}`;
}
