import {
  type AnyEventObject,
  type AnyStateMachine,
  assign,
  createMachine,
  enqueueActions,
} from 'xstate';
import { type Action, HAND_OVERS } from '../../src/lattice/action.ts';
import { DIRECTIONS, type Direction } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';
import type { Calls } from './chart.ts';
import { variantIn } from './check-options.ts';
import { checkParts } from './check-parts.ts';
import type { Atom } from './domain.ts';
import type { Declaration, Parts, Situation } from './parts.ts';
import { copyPlain } from './plain-data.ts';
import { type Act, act } from './protocol.ts';

// What `automaton` does at run time: it turns its parts and a chart into an XState machine.

export const PRIMITIVES = [
  'lift',
  'place',
  'dropPebble',
  'takePebble',
  'increment',
  'decrement',
  'wait',
] as const;

/** A key of the config, which every copy of a machine keeps, in every installed copy of this package. */
const DECLARATION = Symbol.for('tilewright.declaration');

/** The declaration of a machine made by `automaton`. A plain XState machine has none. */
export function declarationOf({ config, schemas }: AnyStateMachine): Declaration | undefined {
  const declared = (config as { [DECLARATION]?: Declaration })[DECLARATION];
  return declared ?? (schemas as { automaton?: Declaration } | undefined)?.automaton;
}

export type Fields = Readonly<Record<string, Atom | undefined>>;
export type LooseParts = Partial<Omit<Declaration, 'team' | 'variant'>> &
  Parts<Fields, string, string, Calls> & { team?: boolean; signal?: string };
export type LooseChart = {
  id: string;
  initial: string;
  states: Record<string, { type?: 'final'; on?: object; invoke?: { src: string } }>;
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

const sources = new WeakMap<AnyStateMachine, { source: Source; original: unknown[] }>();

/** A machine's callees, guards and actions. */
export function implementationsOf({ implementations }: AnyStateMachine): unknown[] {
  const { actors, guards, actions } = implementations;
  return [actors, guards, actions].flatMap((each) => Object.values<unknown>(each));
}

/** There is none for a copy made by `provide`, or once an implementation has been replaced. */
export function sourceOf(machine: AnyStateMachine): Source | undefined {
  const { source, original = [] } = sources.get(machine) ?? {};
  return implementationsOf(machine).every((each, index) => each === original[index])
    ? source
    : undefined;
}

/** The same machine with a config of its own. */
export function copyMachine<TMachine extends AnyStateMachine>(machine: TMachine): TMachine {
  const Machine = machine.constructor as new (config: object, implementations: object) => TMachine;
  const copy = new Machine({ ...machine.config }, copyPlain(machine.implementations));
  const source = sources.get(machine);
  if (source) sources.set(copy, source);
  return copy;
}

export function assemble(givenParts: LooseParts, givenChart: LooseChart): AnyStateMachine {
  checkParts(givenParts, givenChart.id);
  // What the author does to these objects later must not reach the machine.
  const [parts, chart] = copyPlain([givenParts, givenChart] as const);
  const { memory = {}, input = [], output = [], calls = {}, guards = {}, actions = {} } = parts;
  const aids = [parts.aid, ...Object.values(calls).map((callee) => declarationOf(callee)?.aid)];
  const aid = aids.find((each) => each !== undefined && each !== 'none') ?? 'none';
  const variant = variantIn(parts, aid, chart.id);
  const defaults = mapValues(memory, ({ values }) => values[0]);
  const firstContext = (given: Fields | undefined) => ({
    ...defaults,
    ...pick(given ?? {}, input),
  });
  const exits = Object.values(calls).flatMap(finalStatesOf);
  const { signal } = parts;
  const signals = signal === undefined ? [] : (memory[signal]?.values ?? []);
  const source: Source = {
    ...(parts.team && { team: { signal, signals } }),
    ...(Object.keys(variant).length > 0 && { variant }),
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
  const machine = build(source);
  sources.set(machine, { source, original: implementationsOf(machine) });
  return machine;
}

function finalStatesOf({ states }: AnyStateMachine): string[] {
  return Object.keys(states).filter((name) => states[name]?.type === 'final');
}

function build(source: Source): AnyStateMachine {
  const { calls, memory, input, output, aid, team, variant, firstContext } = source;
  const chart = copyPlain(source.chart);
  const declaration: Declaration = {
    memory,
    input,
    output,
    aid,
    ...(team && { team }),
    ...(variant && { variant }),
  };
  const config: object = {
    ...chart,
    [DECLARATION]: declaration,
    schemas: { automaton: declaration },
    context: (args: { input?: Fields }) => firstContext(args.input),
    output: ({ context, event }: Args) => ({ ...pick(context, output), exit: event.output }),
    states: mapValues(chart.states, (state, name) => {
      if (state.type === 'final') return { ...state, output: name };
      if (!state.invoke) return state;
      return { ...state, invoke: { id: name, input: passContext, ...state.invoke } };
    }),
  };
  return createMachine(config, {
    actors: { ...calls },
    guards: guardsOf(source),
    actions: actionsOf(source),
  });
}

function guardsOf({ guards, exits }: Source) {
  return {
    ...Object.fromEntries(
      exits.map((key) => [key, ({ event }: Args) => event.output?.exit === key]),
    ),
    ...mapValues(guards, (holds) => (args: Args) => holds(situationOf(args.context, args.event))),
  };
}

const MOVES = new Map<unknown, Act>(DIRECTIONS.map((direction) => [direction, act(direction)]));
const PRIMITIVE_ACTIONS = Object.fromEntries(PRIMITIVES.map((each) => [each, act(each)]));

/** Tells what an action asks of the environment from what it changes in the context. */
export function splitEffect({ team }: Source, { move, ...rest }: Fields) {
  const asked: unknown[] = move === undefined ? [] : [move];
  if (!team) return { asked, changes: rest };
  const { handOver, ...changes } = rest;
  if (handOver !== undefined)
    asked.push(HAND_OVERS[handOver as Direction] ?? `handOver ${handOver}`);
  return { asked, changes };
}

function actionsOf(source: Source) {
  return {
    ...PRIMITIVE_ACTIONS,
    keepResult: assign(({ context, event }) => pick(event.output, Object.keys(context))),
    ...mapValues(source.actions, (decide) =>
      enqueueActions((args) => {
        const { asked, changes } = splitEffect(
          source,
          decide(situationOf(args.context, args.event)),
        );
        if (Object.keys(changes).length > 0) args.enqueue.assign(changes);
        for (const action of asked) args.enqueue(MOVES.get(action) ?? act(action as Action));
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
