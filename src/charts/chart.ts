import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { calleeOf, transitionsOf } from '../engine/program/machine-structure.ts';
import { describeContext } from './context.ts';
import { nameOf } from './names.ts';

/** A state of a chart, as plain data. The machine itself is the outermost state. */
export interface Chart {
  /** The state's own name, or the machine's id. */
  readonly name: string;
  /** The names from the outermost state in, joined by dots. Empty for the machine itself. */
  readonly path: string;
  /** The path, escaped so that no two states share it, whatever their names are. */
  readonly id: string;
  readonly type: 'atomic' | 'compound' | 'parallel' | 'final' | 'history';
  /** Its own, or else that of the machine that it invokes. */
  readonly description?: string;
  /** The name of the machine that this state invokes. */
  readonly invokes?: string;
  /** Set if `states` are those of the invoked machine. */
  readonly isDrawnIn?: true;
  /** A line for each field of the context, on a machine and on a state that has one drawn in. */
  readonly context?: readonly string[];
  readonly history?: 'shallow' | 'deep';
  readonly entry: readonly string[];
  readonly exit: readonly string[];
  /** The name of the first of `states` to be entered. */
  readonly initial?: string;
  /** What is done on the way to that state. */
  readonly initialActions: readonly string[];
  /** The ids of the states that a history state leads to while it remembers nothing. */
  readonly defaults: readonly string[];
  readonly states: readonly Chart[];
  /** In the order in which they are tried. */
  readonly transitions: readonly ChartTransition[];
}

export interface ChartTransition {
  /**
   * `done` when a callee or the inner states end, `always`, or an event's type, which is quoted if
   * it could be taken for one of those.
   */
  readonly event: string;
  readonly guard?: string;
  readonly actions: readonly string[];
  /** The targets' paths. A transition without one stays in its state. */
  readonly targets: readonly string[];
  readonly targetIds: readonly string[];
  readonly reenter?: true;
}

export const DONE = 'done';
const ALWAYS = 'always';

/** The most characters in a line of a description. */
const STATE_WIDTH = 40;
const NOTE_WIDTH = 50;

/** A machine's chart, with the machines that it invokes drawn inside their states `depth` deep. */
export function chartOf(machine: AnyStateMachine, depth = 0): Chart {
  return describeState(machine.root, [], depth);
}

/** A state and all the states inside it. */
export function allStates(chart: Chart): Chart[] {
  return [chart, ...chart.states.flatMap(allStates)];
}

/** A state's label in lines: its name, and what it does. */
export function captionOf({
  name,
  type,
  history = 'shallow',
  invokes,
  entry,
  exit,
}: Chart): string[] {
  return [
    name,
    ...(type === 'history' ? [`${history} history`] : []),
    ...(invokes === undefined ? [] : [`invoke ${invokes}`]),
    ...entry.map((action) => `entry / ${action}`),
    ...exit.map((action) => `exit / ${action}`),
  ];
}

/** A description in short lines, to stand under the caption of a state with no others inside. */
export function remarkOf(state: Chart): string[] {
  return state.states.length === 0 ? wrap(state.description, STATE_WIDTH) : [];
}

/** The lines of a state's note: its description, unless that is its remark, and its context. */
export function noteOf({ description, context, states }: Chart): string[] {
  const words = states.length > 0 ? wrap(description, NOTE_WIDTH) : [];
  if (!context) return words;
  return [...words, ...(words.length > 0 ? [''] : []), 'context', ...context];
}

/** Breaks a text between words, but not before a number, as in "Lemma 3". A long word stays whole. */
function wrap(text: string | undefined, width: number): string[] {
  const line = new RegExp(`\\S.{0,${width - 1}}(?= \\D|$)|\\S+`, 'gu');
  return text?.replace(/\s+/g, ' ').trim().match(line) ?? [];
}

/** The states that are entered with a state: its initial one, or all its regions. */
export function firstStates({ type, initial, states }: Chart): Chart[] {
  return states.filter(({ name }) => type === 'parallel' || name === initial);
}

/** Whether the machine itself does anything, and so needs a box of its own. */
export function needsBox({ transitions, entry, exit, invokes, states }: Chart): boolean {
  const isTarget = states
    .flatMap(allStates)
    .some((s) => s.transitions.some((t) => t.targetIds.includes('')));
  const behaviourCount = transitions.length + entry.length + exit.length;
  return behaviourCount > 0 || invokes !== undefined || states.length === 0 || isTarget;
}

/** The label of the arrow to a state's initial state. */
export function initialLabelOf({ initialActions }: Chart): string[] {
  return initialActions.length > 0 ? [`/ ${initialActions.join(', ')}`] : [];
}

/** The ids at which a transition's arrows end. */
export function destinationsOf({ id }: Chart, { targetIds }: ChartTransition): readonly string[] {
  return targetIds.length > 0 ? targetIds : [id];
}

/**
 * A transition's label in parts: `[guard]` and then its actions. Nearly every event is `LOOK`, or
 * `done` out of a state that invokes, so only other events are named.
 */
export function labelOf(state: Chart, transition: ChartTransition): string[] {
  const { event, guard, actions } = transition;
  const rivals = state.transitions.filter((each) => each.event === event);
  const rank = rivals.length > 2 ? `${rivals.indexOf(transition) + 1}. ` : '';
  const condition = guard ?? (rivals.length > 1 ? 'else' : undefined);
  return [
    ...(event === 'LOOK' || event === DONE ? [] : [event]),
    ...(condition === undefined ? [] : [`${rank}[${condition}]`]),
    ...(actions.length > 0 ? [`/ ${actions.join(', ')}`] : []),
  ];
}

/** XState can enter a state named `__proto__`, but neither lists it nor gives it transitions. */
export function childrenOf({ config, states }: AnyStateNode): AnyStateNode[] {
  return Object.keys(config.states ?? {}).flatMap((key) => states[key] ?? []);
}

function describeState(node: AnyStateNode, prefix: readonly string[], depth: number): Chart {
  const path = [...prefix, ...node.path];
  const callee = calleeOf(node);
  const hasRoom = depth > 0 && node.type === 'atomic';
  const inside = callee && hasRoom ? describeState(callee.root, path, depth - 1) : undefined;
  const src = node.invoke[0]?.src;
  const invokes = typeof src === 'string' && !src.startsWith('xstate.') ? src : callee?.id;
  const description = node.description ?? callee?.root.description;
  const initial = node.type === 'compound' ? node.initial.target[0]?.key : inside?.initial;
  const context = node.parent ? (inside?.context ?? []) : describeContext(node.machine);
  return {
    name: node.key,
    path: path.join('.'),
    id: idOf(path),
    type: inside?.type ?? node.type,
    ...(description !== undefined && { description }),
    ...(invokes !== undefined && { invokes }),
    ...(inside && { isDrawnIn: true }),
    ...(context.length > 0 && { context }),
    ...(node.history && { history: node.history }),
    entry: [...node.entry.map((action) => nameOf(action)), ...(inside?.entry ?? [])],
    exit: [...(inside?.exit ?? []), ...node.exit.map((action) => nameOf(action))],
    ...(initial !== undefined && { initial }),
    initialActions:
      inside?.initialActions ??
      (node.type === 'compound' ? node.initial.actions.map((action) => nameOf(action)) : []),
    defaults: defaultsOf(node).map((target) => idOf([...prefix, ...target.path])),
    states: inside?.states ?? childrenOf(node).map((child) => describeState(child, prefix, depth)),
    transitions: [
      ...(inside?.transitions ?? []),
      ...(node.transitions ? transitionsOf(node) : []).map((transition) =>
        describeTransition(transition, prefix),
      ),
    ],
  };
}

export function describeTransition(
  { source, eventType, guard, actions, target = [], reenter }: AnyTransitionDefinition,
  prefix: readonly string[] = [],
): ChartTransition {
  return {
    event: describeEvent(eventType, source),
    ...(guard !== undefined && { guard: nameOf(guard) }),
    actions: actions.map((action) => nameOf(action)),
    targets: target.map(({ path }) => [...prefix, ...path].join('.')),
    targetIds: target.map(({ path }) => idOf([...prefix, ...path])),
    ...(reenter && { reenter }),
  };
}

function describeEvent(type: string, { id, invoke }: AnyStateNode): string {
  const ends = [`xstate.done.state.${id}`, ...invoke.map((call) => `xstate.done.actor.${call.id}`)];
  if (ends.includes(type)) return DONE;
  if (type === '') return ALWAYS;
  return type === DONE || type === ALWAYS || type.startsWith('"') ? JSON.stringify(type) : type;
}

function defaultsOf({ type, config, parent, machine }: AnyStateNode): AnyStateNode[] {
  if (type !== 'history' || !parent) return [];
  return [config.target ?? []].flat().flatMap((target: string) => {
    if (target.startsWith('#')) return machine.getStateNodeById(target);
    const keys = target.match(/(\\.|[^.\\])+/gs) ?? [];
    const step = (node: AnyStateNode | undefined, key: string) =>
      node?.states[key.replace(/\\(.)/gs, '$1')];
    return keys.reduce(step, parent) ?? [];
  });
}

function idOf(path: readonly string[]): string {
  const escaped = (other: string) => `%${other.charCodeAt(0)};`;
  return path.map((key) => key.replace(/\W/g, escaped) || '%').join('.');
}
