import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { calleeOf, transitionsOf } from '../engine/machine-structure.ts';
import { type Action, describeAction } from '../lattice/action.ts';

/** A state of a chart, as plain data. The machine itself is the outermost state. */
export interface Chart {
  /** The state's own name, or the machine's id. */
  readonly name: string;
  /** The names from the outermost state in, joined by dots. Empty for the machine itself. */
  readonly path: string;
  readonly type: 'atomic' | 'compound' | 'parallel' | 'final' | 'history';
  readonly description?: string;
  /** The name of the machine that this state invokes. */
  readonly invokes?: string;
  /** Set if `states` are those of the invoked machine. */
  readonly isDrawnIn?: true;
  readonly history?: 'shallow' | 'deep';
  readonly entry: readonly string[];
  readonly exit: readonly string[];
  /** The name of the first of `states` to be entered. */
  readonly initial?: string;
  readonly states: readonly Chart[];
  /** In the order in which they are tried. */
  readonly transitions: readonly ChartTransition[];
}

export interface ChartTransition {
  /** An event's type, `done` when a callee or the inner states end, or `always`. */
  readonly event: string;
  readonly guard?: string;
  readonly actions: readonly string[];
  /** The targets' paths. A transition without one stays in its state. */
  readonly targets: readonly string[];
  readonly reenter?: true;
}

export const DONE = 'done';
export const ALWAYS = 'always';

/** A machine's chart, with the machines that it invokes drawn inside their states `depth` deep. */
export function chartOf(machine: AnyStateMachine, depth = 0): Chart {
  return describeState(machine.root, [], depth);
}

/** A state and all the states inside it. */
export function allStates(chart: Chart): Chart[] {
  return [chart, ...chart.states.flatMap(allStates)];
}

/** A state's label in lines: its name, and what it does. */
export function captionOf({ name, invokes, entry, exit }: Chart): string[] {
  return [
    name,
    ...(invokes === undefined ? [] : [`invoke ${invokes}`]),
    ...entry.map((action) => `entry / ${action}`),
    ...exit.map((action) => `exit / ${action}`),
  ];
}

/** The states that are entered with a state: its initial one, or all its regions. */
export function firstStates({ type, initial, states }: Chart): Chart[] {
  return states.filter(({ name }) => type === 'parallel' || name === initial);
}

/** The paths at which a transition's arrows end. */
export function destinationsOf({ path }: Chart, { targets }: ChartTransition): readonly string[] {
  return targets.length > 0 ? targets : [path];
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

function describeState(node: AnyStateNode, prefix: readonly string[], depth: number): Chart {
  const path = [...prefix, ...node.path];
  const callee = calleeOf(node);
  const hasRoom = depth > 0 && node.type === 'atomic';
  const inside = callee && hasRoom ? describeState(callee.root, path, depth - 1) : undefined;
  const src = node.invoke[0]?.src;
  const invokes = typeof src === 'string' && !src.startsWith('xstate.') ? src : callee?.id;
  const description = node.description ?? inside?.description;
  const initial = node.type === 'compound' ? node.initial.target[0]?.key : inside?.initial;
  return {
    name: node.key,
    path: path.join('.'),
    type: inside?.type ?? node.type,
    ...(description !== undefined && { description }),
    ...(invokes !== undefined && { invokes }),
    ...(inside && { isDrawnIn: true }),
    ...(node.history && { history: node.history }),
    entry: [...node.entry.map(nameOf), ...(inside?.entry ?? [])],
    exit: [...(inside?.exit ?? []), ...node.exit.map(nameOf)],
    ...(initial !== undefined && { initial }),
    states:
      inside?.states ??
      Object.values(node.states).map((child) => describeState(child, prefix, depth)),
    transitions: [
      ...(inside?.transitions ?? []),
      ...transitionsOf(node).map((transition) => describeTransition(transition, prefix)),
    ],
  };
}

export function describeTransition(
  { eventType, guard, actions, target = [], reenter }: AnyTransitionDefinition,
  prefix: readonly string[] = [],
): ChartTransition {
  return {
    event: eventType.startsWith('xstate.done.') ? DONE : eventType || ALWAYS,
    ...(guard !== undefined && { guard: nameOf(guard) }),
    actions: actions.map(nameOf),
    targets: target.map(({ path }) => [...prefix, ...path].join('.')),
    ...(reenter && { reenter }),
  };
}

/** A guard or an action is a name, an object with a type, or a function, which may have neither. */
function nameOf(implementation: unknown): string {
  if (typeof implementation === 'string') return implementation;
  const { type, name, guards, action } = implementation as {
    type?: string;
    name?: string;
    guards?: readonly unknown[];
    action?: Action;
  };
  if (action !== undefined) return describeAction(action);
  if (guards) return `${name}(${guards.map(nameOf).join(', ')})`;
  // An anonymous function is named after the property that holds it.
  const isAnonymous = !name || ['guard', 'actions', 'entry', 'exit'].includes(name);
  return type?.replace(/^xstate\./, '') ?? (isAnonymous ? 'unnamed' : name);
}
