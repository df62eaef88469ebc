import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/base/automaton.ts';
import type { LookEvent } from '../../machines/base/protocol.ts';
import { MachineError, messageOf } from '../errors.ts';
import { type Action, describeAction, STEPS } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';
import type { ViewCode } from '../lattice/view-code.ts';
import { admitMachine } from './admit-machine.ts';
import { DecisionTree, observe } from './decision-tree.ts';
import { isMachine } from './machine-structure.ts';
import { type Account, accountOf } from './phase-tally.ts';
import { stateName } from './program.ts';
import { firstStep, nextStep, type PureStep } from './pure-steps.ts';

/** More (state, context) pairs than this in one machine are taken as growth without end. */
const MAX_PAIRS = 100_000;

const ACTIONS: ReadonlySet<unknown> = new Set([...STEPS, 'increment', 'decrement']);

/** A state together with a context. Equal pairs of one machine are the same object. */
export interface Pair {
  /** Dense within its machine. */
  readonly id: number;
  readonly table: MachineTable;
  readonly snapshot: AnyMachineSnapshot;
  readonly isFinal: boolean;
  /** The machine that this state invokes, in its first pair. */
  readonly callee?: { readonly id: string; readonly start: Pair; readonly account: Account };
  readonly answers: DecisionTree<Answer>;
  /** Numbers the machine's distinct outputs. It is -1 unless the pair is final. */
  readonly outputId: number;
  /** What follows when the callee ends, by the id of its output. */
  readonly resumptions: (Answer | undefined)[];
}

export interface Answer {
  readonly next: Pair;
  readonly action: Action | undefined;
}

const tables = new WeakMap<AnyStateMachine, MachineTable>();

/** A machine's transition table, learnt from XState entry by entry, and shared by all its callers. */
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
  readonly #pairs = new Map<string, Pair>();
  readonly #callees = new Set<MachineTable>();
  readonly #newlyLearnt: { pair: Pair; view: ViewCode }[] = [];
  readonly #outputIds = new Map<string, number>();

  private constructor(machine: AnyStateMachine) {
    admitMachine(machine);
    this.machine = machine;
    this.name = machine.id;
    this.account = accountOf(machine.id);
    this.calls = Object.values(machine.states).some((state) => state.invoke.length > 0);
    this.looks = machine.events.includes('LOOK');
  }

  static of(machine: AnyStateMachine): MachineTable {
    const table = tables.get(machine) ?? new MachineTable(machine);
    tables.set(machine, table);
    return table;
  }

  start(input: unknown): Pair {
    const { next, action } = this.#run('at its start', () => firstStep(this.machine, input));
    if (action !== undefined) throw this.#error('acts before its first look');
    return next;
  }

  answer(pair: Pair, view: ViewCode): Answer {
    const known = pair.answers.get(view);
    if (known) return known;
    const { answer, bits } = observe((seen) => this.ask(pair, seen), view);
    if (!pair.answers.add(view, bits, answer)) throw this.#undecided(pair, 'it reads other nodes');
    this.#newlyLearnt.push({ pair, view });
    return answer;
  }

  /** Asks XState, whatever the table holds. */
  ask(pair: Pair, view: View): Answer {
    return this.#send(pair, { type: 'LOOK', view } satisfies LookEvent);
  }

  resume(pair: Pair, finished: Pair): Answer {
    return pair.resumptions[finished.outputId] ?? this.#askToResume(pair, finished);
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
    for (const callee of this.#callees) callee.confirmAll();
  }

  #askToResume(pair: Pair, finished: Pair): Answer {
    const actorId = pair.callee?.id;
    const { output } = finished.snapshot;
    const answer = this.#send(pair, { type: `xstate.done.actor.${actorId}`, actorId, output });
    if (answer.action !== undefined) throw this.#error('acts without a look, when a callee ends');
    pair.resumptions[finished.outputId] = answer;
    return answer;
  }

  #send({ snapshot }: Pair, event: AnyEventObject): Answer {
    const place = `in state ${stateName(snapshot.value)}`;
    return this.#run(place, () => nextStep(snapshot, event));
  }

  #run(place: string, step: () => PureStep): Answer {
    let result: PureStep;
    try {
      result = step();
    } catch (error) {
      throw this.#error(`throws ${place}: ${messageOf(error)}`);
    }
    const { snapshot, sent } = result;
    const actions = sent.filter(({ type }) => type === 'ACT').map(({ action }) => action);
    const unknown = actions.findIndex((action) => !ACTIONS.has(action));
    if (unknown >= 0) throw this.#error(`asks for the unknown action ${actions[unknown]} ${place}`);
    if (actions.length > 1) {
      const deeds = actions.map(describeAction).join(' and ');
      throw this.#error(`asks to ${deeds} ${place}, but a look leads to one action at most`);
    }
    return { next: this.#intern(snapshot), action: actions[0] };
  }

  #intern(snapshot: AnyMachineSnapshot): Pair {
    const callee = this.#calleeOf(snapshot);
    const key = pairKey(snapshot) + (callee ? pairKey(callee.start.snapshot) : '');
    const known = this.#pairs.get(key);
    if (known) return known;
    this.#checkFinite(snapshot);
    const isFinal = snapshot.status === 'done';
    const pair: Pair = {
      id: this.#pairs.size,
      table: this,
      snapshot,
      isFinal,
      callee,
      answers: new DecisionTree(),
      outputId: isFinal ? this.#outputId(snapshot.output) : -1,
      resumptions: [],
    };
    this.#pairs.set(key, pair);
    return pair;
  }

  #outputId(output: unknown): number {
    const key = JSON.stringify(output);
    if (!this.#outputIds.has(key)) this.#outputIds.set(key, this.#outputIds.size);
    return this.#outputIds.get(key) ?? -1;
  }

  #calleeOf(snapshot: AnyMachineSnapshot): Pair['callee'] {
    const children = Object.entries<AnyActorRef>(snapshot.children);
    const [id, child] = children[0] ?? [];
    if (id === undefined || !child || snapshot.status === 'done') return undefined;
    const machine = (child as { logic?: unknown }).logic;
    if (children.length > 1 || !isMachine(machine)) {
      throw this.#error(`must invoke one machine at a time, in ${stateName(snapshot.value)}`);
    }
    const table = MachineTable.of(machine);
    this.#callees.add(table);
    const account = accountOf(this.name, table.name);
    return { id, start: table.#intern(child.getSnapshot()), account };
  }

  #checkFinite({ context, value }: AnyMachineSnapshot): void {
    const memory = declarationOf(this.machine)?.memory;
    const fields = Object.entries<unknown>(context ?? {});
    const fault = fields.find(([field, held]) =>
      memory ? !memory[field]?.values.some((each) => each === held) : !isPlainData(held),
    );
    const notFinite = (why: string) => this.#error(`is not a finite automaton: ${why}`);
    if (fault) {
      const why = memory ? 'which is outside its declared domain' : 'which is not plain data';
      throw notFinite(`in ${stateName(value)}, context.${fault[0]} is ${fault[1]}, ${why}`);
    }
    if (this.#pairs.size >= MAX_PAIRS || JSON.stringify(fields).length > 2000) {
      const latest = `${stateName(value)} ${JSON.stringify(context).slice(0, 80)}`;
      throw notFinite(`its states keep growing, past ${this.#pairs.size} to ${latest}`);
    }
  }

  #undecided({ snapshot }: Pair, how: string): MachineError {
    return this.#error(
      `is not a finite automaton: it answers state ${stateName(snapshot.value)} and one view in ` +
        `two ways (${how}). Guards and actions may depend on the view and the context alone`,
    );
  }

  #error(what: string): MachineError {
    return new MachineError(`machine ${this.machine.id} ${what}`);
  }
}

/** Everything in a snapshot that the machine's future depends on, apart from its callee. */
export function pairKey({ value, context, historyValue }: AnyMachineSnapshot): string {
  const history = Object.values(historyValue).map((nodes) => nodes.map((node) => node.id));
  return JSON.stringify([value, context, history]);
}

/** Maps, sets and functions could hide state from `pairKey`. */
function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) {
    return !['function', 'bigint', 'symbol'].includes(typeof value);
  }
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && Object.values(value).every(isPlainData);
}

function describe({ action, next: { snapshot } }: Answer): string {
  const deed = action === undefined ? 'no action' : describeAction(action);
  return `${deed} into ${stateName(snapshot.value)} ${JSON.stringify(snapshot.context ?? {})}`;
}
