import {
  type AnyEventObject,
  type AnyStateMachine,
  assign,
  createMachine,
  enqueueActions,
} from 'xstate';
import type { Aid } from '../../src/lattice/action.ts';
import { DIRECTIONS, type Direction } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';
import type { Automaton, Calls, ChartState, Exits, Vocabulary } from './chart.ts';
import type { Atom, ContextOf, Finite, Memory } from './domain.ts';
import { act } from './protocol.ts';
import type { Spelled, SpelledResults } from './spelling.ts';

/** What a guard or an action may depend on. */
export interface Situation<TContext> {
  readonly view: View;
  readonly context: TContext;
}

/** What an action does: it changes some fields of the context, and may move the agent. */
export type Effect<TContext> = Partial<TContext> & { readonly move?: Direction };

/** What a machine says about itself, for the engines and the audit. */
export interface Declaration {
  readonly memory: Memory;
  readonly input: readonly string[];
  readonly output: readonly string[];
  readonly aid: Aid;
}

export const PRIMITIVES = [
  'lift',
  'place',
  'dropPebble',
  'takePebble',
  'increment',
  'decrement',
] as const;

interface Parts<TContext, TGuard extends string, TAction extends string, TCalls> {
  /** A machine also has the aid of every machine that it calls. */
  aid?: Aid;
  calls?: TCalls;
  guards?: Record<TGuard, (situation: Situation<TContext>) => boolean>;
  actions?: Record<TAction, (situation: Situation<TContext>) => Effect<TContext>>;
}

interface Builder<V extends Vocabulary, TInput, TOutput> {
  createMachine<TState extends string, const TStates extends Spelled<TStates, V>>(chart: {
    id: string;
    description?: string;
    initial: NoInfer<TState>;
    states: Record<TState, ChartState<V>> & TStates;
  }): Automaton<V['context'], TInput, TOutput & { readonly exit: Exits<TStates> }>;
}

/**
 * XState's `setup`, narrowed to finite automata.
 *
 * Machines exchange context fields by name. A callee takes its `input` fields from the caller's
 * context; the action `keepResult` copies its `output` fields back. The final state that it
 * reached is its `exit`, and every exit's name is a guard in the caller's `onDone`.
 */
export function automaton<
  TMemory extends Memory = Record<never, never>,
  TInput extends keyof TMemory & string = never,
  TOutput extends keyof TMemory & string = never,
  TGuard extends string = never,
  TAction extends string = never,
  TCalls extends Calls = Record<never, never>,
  TActions extends SpelledResults<TActions, keyof TMemory | 'move'> = Record<never, never>,
>(
  parts: {
    memory?: TMemory & Finite<NoInfer<TMemory>>;
    input?: readonly TInput[];
    output?: readonly TOutput[];
    actions?: TActions;
  } & Parts<ContextOf<NoInfer<TMemory>>, TGuard, TAction, TCalls>,
): Builder<
  {
    context: ContextOf<TMemory>;
    guard: TGuard;
    action: TAction | (typeof PRIMITIVES)[number];
    calls: TCalls;
  },
  Pick<ContextOf<TMemory>, TInput>,
  Pick<ContextOf<TMemory>, TOutput>
> {
  // The signature above has checked the chart; XState's own types know nothing of its narrowing.
  return { createMachine: (chart) => assemble(parts as LooseParts, chart as LooseChart) as never };
}

/** The declaration of a machine made by `automaton`. A plain XState machine has none. */
export function declarationOf(machine: AnyStateMachine): Declaration | undefined {
  return (machine.schemas as { automaton?: Declaration } | undefined)?.automaton;
}

type Fields = Readonly<Record<string, Atom | undefined>>;
type LooseParts = Partial<Declaration> & Parts<Fields, string, string, Calls>;
type LooseChart = {
  id: string;
  initial: string;
  states: Record<string, { type?: 'final'; invoke?: object }>;
};
type Args = { context: Fields; event: AnyEventObject };

/** What a machine was assembled from, which lets an engine read its chart without XState. */
export interface Source
  extends Declaration,
    Required<Omit<Parts<Fields, string, string, Calls>, 'aid'>> {
  readonly chart: LooseChart;
  /** The names of its callees' final states. */
  readonly exits: readonly string[];
  firstContext(input: Fields | undefined): Fields;
}

const sources = new WeakMap<AnyStateMachine, Source>();

/** A copy made by `provide` has none, since its guards and actions may differ. */
export function sourceOf(machine: AnyStateMachine): Source | undefined {
  return sources.get(machine);
}

function assemble(parts: LooseParts, chart: LooseChart): AnyStateMachine {
  const { memory = {}, input = [], output = [], calls = {}, guards = {}, actions = {} } = parts;
  const aids = [parts.aid, ...Object.values(calls).map((callee) => declarationOf(callee)?.aid)];
  const aid = aids.find((each) => each !== undefined && each !== 'none') ?? 'none';
  const defaults = mapValues(memory, ({ values }) => values[0]);
  const firstContext = (given: Fields | undefined) => ({
    ...defaults,
    ...pick(given ?? {}, input),
  });
  const exits = Object.values(calls)
    .flatMap((callee) => Object.values(callee.states))
    .flatMap(({ type, key }) => (type === 'final' ? key : []));
  const source: Source = {
    chart,
    memory,
    input,
    output,
    aid,
    calls,
    guards,
    actions,
    exits,
    firstContext,
  };
  const config: object = {
    ...chart,
    schemas: { automaton: { memory, input, output, aid } satisfies Declaration },
    context: (args: { input?: Fields }) => firstContext(args.input),
    output: ({ context, event }: Args) => ({ ...pick(context, output), exit: event.output }),
    states: mapValues(chart.states, (state, name) => {
      if (state.type === 'final') return { ...state, output: name };
      if (!state.invoke) return state;
      return { ...state, invoke: { id: name, input: passContext, ...state.invoke } };
    }),
  };
  // Frozen, so that they cannot come to differ from the source.
  const machine = createMachine(config, {
    actors: Object.freeze({ ...calls }),
    guards: Object.freeze(guardsOf(source)),
    actions: Object.freeze(actionsOf(source)),
  });
  sources.set(machine, source);
  return machine;
}

function guardsOf({ guards, exits }: Source) {
  return {
    ...Object.fromEntries(
      exits.map((key) => [key, ({ event }: Args) => event.output?.exit === key]),
    ),
    ...mapValues(guards, (holds) => (args: Args) => holds(situationOf(args.context, args.event))),
  };
}

const MOVES = DIRECTIONS.map(act);
const PRIMITIVE_ACTIONS = Object.fromEntries(PRIMITIVES.map((each) => [each, act(each)]));

function actionsOf({ actions }: Source) {
  return {
    ...PRIMITIVE_ACTIONS,
    keepResult: assign(({ context, event }) => pick(event.output, Object.keys(context))),
    ...mapValues(actions, (decide) =>
      enqueueActions((args) => {
        const { move, ...changes } = decide(situationOf(args.context, args.event));
        if (Object.keys(changes).length > 0) args.enqueue.assign(changes);
        if (move !== undefined) args.enqueue(MOVES[move] ?? act(move));
      }),
    ),
  };
}

export function situationOf(context: Fields, event: AnyEventObject): Situation<Fields> {
  return { context, view: event.type === 'LOOK' ? event.view : UNSEEN };
}

const UNSEEN = new Proxy({} as View, {
  get() {
    throw new Error('only the transitions of LOOK can see the view');
  },
});

function passContext({ context }: Args): Fields {
  return context;
}

export function pick(from: Fields, fields: readonly string[]): Fields {
  const picked: Record<string, Atom | undefined> = {};
  for (const field of fields) if (field in from) picked[field] = from[field];
  return picked;
}

function mapValues<T, U>(record: Readonly<Record<string, T>>, map: (value: T, key: string) => U) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}
