import type { AnyEventObject, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/base/automaton.ts';
import type { LookEvent } from '../../machines/base/protocol.ts';
import { MachineError, messageOf } from '../errors.ts';
import { type Action, describeAction, STEPS } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';
import type { ViewCode } from '../lattice/view-code.ts';
import { checkChart } from './admission/check-chart.ts';
import { FeatureUsed, Refusal, unsupported } from './admission/unsupported.ts';
import { DecisionTree, observe } from './decision-tree.ts';
import {
  holdsNewObject,
  isObject,
  keyOf,
  noteConstants,
  pairKey,
  whyNotPlain,
  withViewsCopied,
} from './machine-data.ts';
import { calleeOf, calleesOf } from './machine-structure.ts';
import { type Account, accountOf } from './phase-tally.ts';
import { stateName } from './program.ts';
import { firstStep, nextStep, type PureStep } from './pure-steps.ts';

/** More (state, context) pairs than this in one machine are taken as growth without end. */
const MAX_PAIRS = 100_000;

/** So is a context that takes more characters than this to write down. */
const MAX_KEY_LENGTH = 4000;

const ACTIONS: ReadonlySet<unknown> = new Set([...STEPS, 'increment', 'decrement']);

/** A state together with a context. Equal pairs of one machine are the same object. */
export interface Pair {
  /** Dense within its machine. */
  readonly id: number;
  readonly table: MachineTable;
  readonly snapshot: AnyMachineSnapshot;
  /** The snapshot's `pairKey`, by which a later change to it shows. */
  readonly key: string;
  readonly isFinal: boolean;
  /** A callee has ended, and the state was not left. Looks go to that callee, which ignores them. */
  readonly isStalled: boolean;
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
  /** Once a machine has changed its context in place, nothing learnt of it can be trusted. */
  #refusal: Refusal | undefined;

  private constructor(machine: AnyStateMachine) {
    checkChart(machine);
    this.machine = machine;
    this.name = machine.id;
    this.account = accountOf(machine.id);
    this.calls = calleesOf(machine).length > 0;
    this.looks = machine.events.includes('LOOK');
  }

  static of(machine: AnyStateMachine): MachineTable {
    const table = tables.get(machine) ?? new MachineTable(machine);
    tables.set(machine, table);
    if (table.#refusal) throw table.#refusal;
    return table;
  }

  start(input: unknown): Pair {
    const { next, action } = this.#run(undefined, () => firstStep(this.machine, input));
    if (action !== undefined)
      throw unsupported(this.machine, 'an action at its start', placeOf(next));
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
    if (pair.isStalled) return { next: pair, action: undefined };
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
    if (answer.action !== undefined)
      throw unsupported(this.machine, 'an action when a callee ends', placeOf(pair));
    pair.resumptions[finished.outputId] = answer;
    return answer;
  }

  #send(pair: Pair, event: AnyEventObject): Answer {
    return this.#run(pair, () => nextStep(pair.snapshot, event));
  }

  #run(from: Pair | undefined, step: () => PureStep): Answer {
    const result = this.#take(from, step);
    const actions = result.sent.map(({ action }) => action);
    const unknown = actions.findIndex((action) => !ACTIONS.has(action));
    if (unknown >= 0)
      throw this.#error(`asks for the unknown action ${String(actions[unknown])} ${placeOf(from)}`);
    if (actions.length > 1) {
      const deeds = actions.map(describeAction).join(' and ');
      throw this.#error(
        `asks to ${deeds} ${placeOf(from)}, but a look leads to one action at most`,
      );
    }
    this.#checkData(result.snapshot);
    if (holdsNewObject(this.#dataOf(result))) {
      noteConstants(this.#dataOf(result), this.#dataOf(this.#take(from, step)));
    }
    return { next: this.#intern(result), action: actions[0] };
  }

  /** The values that may hold objects. A machine made by `automaton` keeps and takes none. */
  #dataOf({ snapshot: { context, output }, inputs }: PureStep): unknown[] {
    const passed = [...inputs].flatMap(([{ logic }, input]) =>
      declarationOf(logic) ? [] : [input],
    );
    return declarationOf(this.machine) ? passed : [output, ...passed, ...Object.values(context)];
  }

  #take(from: Pair | undefined, step: () => PureStep): PureStep {
    try {
      const result = step();
      if (from && pairKey(from.snapshot) !== from.key)
        throw new FeatureUsed('a change to its context in place');
      return result;
    } catch (error) {
      if (!(error instanceof FeatureUsed))
        throw this.#error(`throws ${placeOf(from)}: ${messageOf(error)}`, { cause: error });
      this.#refusal = unsupported(this.machine, error.feature, placeOf(from));
      throw this.#refusal;
    }
  }

  #intern(step: PureStep): Pair {
    const [context, output] = withViewsCopied([step.snapshot.context, step.snapshot.output]);
    const snapshot = { ...step.snapshot, context, output } as AnyMachineSnapshot;
    const callee = this.#calleeOf(step);
    const isFinal = snapshot.status === 'done';
    const isStalled = !isFinal && !callee && Object.keys(snapshot.children).length > 0;
    const key = pairKey(snapshot);
    const wholeKey = `${key} ${callee?.start.id ?? isStalled}`;
    const known = this.#pairs.get(wholeKey);
    if (known) return known;
    if (this.#pairs.size >= MAX_PAIRS || key.length > MAX_KEY_LENGTH) {
      const latest = `${stateName(snapshot.value)} ${JSON.stringify(context).slice(0, 80)}`;
      throw this.#error(
        `is not a finite automaton: its states keep growing, past ${this.#pairs.size} to ${latest}`,
      );
    }
    const pair: Pair = {
      id: this.#pairs.size,
      table: this,
      snapshot,
      key,
      isFinal,
      isStalled,
      callee,
      answers: new DecisionTree(),
      outputId: isFinal ? this.#outputId(output) : -1,
      resumptions: [],
    };
    this.#pairs.set(wholeKey, pair);
    return pair;
  }

  #outputId(output: unknown): number {
    const key = keyOf([undefined, [output]]);
    if (!this.#outputIds.has(key)) this.#outputIds.set(key, this.#outputIds.size);
    return this.#outputIds.get(key) ?? -1;
  }

  /** The machine that this step has started, if it still runs when the step ends. */
  #calleeOf({ snapshot, inputs }: PureStep): Pair['callee'] {
    if (snapshot.status === 'done') return undefined;
    const [node, ...others] = snapshot._nodes.filter(({ invoke }) => invoke.length > 0);
    const id = node?.invoke[0]?.id;
    const children = Object.keys(snapshot.children);
    if (
      others.length > 0 ||
      children.some((child) => child !== id) ||
      (node && children.length === 0)
    ) {
      const feature =
        others.length > 0
          ? 'several invokes at once'
          : children.length > 0
            ? 'spawnChild'
            : 'stopChild';
      throw unsupported(this.machine, feature, placeOf({ snapshot }));
    }
    const machine = node && calleeOf(node);
    if (!machine || id === undefined || !inputs.has(snapshot.children[id])) return undefined;
    const table = MachineTable.of(machine);
    this.#callees.add(table);
    const start = table.start(inputs.get(snapshot.children[id]));
    return { id, start, account: accountOf(this.name, table.name) };
  }

  #checkData({ context, output, value }: AnyMachineSnapshot): void {
    const memory = declarationOf(this.machine)?.memory;
    const notFinite = `machine ${this.name} is not a finite automaton: in ${stateName(value)},`;
    const stray =
      memory &&
      Object.keys(context).find((field) => !memory[field]?.values.includes(context[field]));
    if (stray) {
      const held = isObject(context[stray]) ? 'an object' : String(context[stray]);
      throw new MachineError(
        `${notFinite} context.${stray} is ${held}, which is outside its declared domain`,
      );
    }
    const why =
      (memory ? undefined : whyNotPlain(context, 'context')) ?? whyNotPlain(output, 'its output');
    if (why) throw new Refusal(`${notFinite} ${why}`);
  }

  #undecided({ snapshot }: Pair, how: string): MachineError {
    return this.#error(
      `is not a finite automaton: it answers state ${stateName(snapshot.value)} and one view in ` +
        `two ways (${how}). Guards and actions may depend on the view and the context alone`,
    );
  }

  #error(what: string, options?: ErrorOptions): MachineError {
    return new MachineError(`machine ${this.machine.id} ${what}`, options);
  }
}

function placeOf(pair: Pick<Pair, 'snapshot'> | undefined): string {
  if (!pair) return 'at its start';
  const state = stateName(pair.snapshot.value);
  return state === '' ? 'at its top level' : `in state ${state}`;
}

function describe({ action, next: { snapshot } }: Answer): string {
  const deed = action === undefined ? 'no action' : describeAction(action);
  return `${deed} into ${stateName(snapshot.value)} ${JSON.stringify(snapshot.context ?? {})}`;
}
