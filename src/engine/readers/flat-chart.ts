import type { AnyStateMachine } from 'xstate';
import { declarationOf, PRIMITIVES, type Source } from '../../../machines/builder/assemble.ts';
import { isObject } from '../../../machines/builder/plain-data.ts';

// A *flat* chart uses just what the types of `automaton` offer: each state looks, invokes or is
// final, and guards, actions and targets are plain names. Anything else is left to XState.

export interface FlatState {
  readonly name: string;
  readonly index: number;
  readonly isFinal: boolean;
  readonly call?: { readonly machine: AnyStateMachine; readonly input?: (args: object) => unknown };
  /** The transitions on `LOOK`, or those of `onDone` if the state invokes a machine. */
  readonly transitions: readonly FlatTransition[];
}

export interface FlatTransition {
  readonly guard?: string;
  readonly actions: readonly string[];
  readonly target?: string;
  readonly reenter: boolean;
}

/** XState reads dots, `#` and `\` in a name as paths, and an empty one as no name. */
const PLAIN_NAME = /^\w+$/;

export function countContexts(memory: Source['memory']): number {
  return Object.values(memory).reduce((count, { values }) => count * values.length, 1);
}

/** A chart's states by name, or undefined unless it is flat. */
export function flatStates(source: Source): Map<string, FlatState> | undefined {
  const { chart, memory } = source;
  const entries = Object.entries(chart.states);
  const size = entries.length * countContexts(memory);
  if (!hasOnly(chart, 'id', 'description', 'initial', 'states') || !Number.isSafeInteger(size))
    return undefined;
  const states = new Map<string, FlatState>();
  for (const [index, [name, config]] of entries.entries()) {
    const state = PLAIN_NAME.test(name) && flatState(config, source);
    if (!state) return undefined;
    states.set(name, { name, index, isFinal: config.type === 'final', ...state });
  }
  return states.has(chart.initial) ? states : undefined;
}

function flatState(
  config: unknown,
  source: Source,
): Pick<FlatState, 'call' | 'transitions'> | undefined {
  if (hasOnly(config, 'description', 'type') && config.type === 'final') return { transitions: [] };
  if (hasOnly(config, 'description', 'on') && hasOnly(config.on, 'LOOK')) {
    const transitions = flatTransitions(config.on.LOOK, source, []);
    return transitions && { transitions };
  }
  if (
    !hasOnly(config, 'description', 'invoke') ||
    !hasOnly(config.invoke, 'src', 'input', 'onDone')
  )
    return undefined;
  const { src, input, onDone } = config.invoke;
  const machine = isKeyOf(source.calls, src) ? source.calls[src] : undefined;
  if (
    !machine ||
    !declarationOf(machine) ||
    ('input' in config.invoke && typeof input !== 'function')
  )
    return undefined;
  const transitions = flatTransitions(onDone, source, source.exits);
  return (
    transitions && { transitions, call: { machine, input: input as (args: object) => unknown } }
  );
}

/** After a call, the names of the callee's final states serve as guards too. They are given as `exits`. */
function flatTransitions(
  given: unknown,
  source: Source,
  exits: readonly string[],
): FlatTransition[] | undefined {
  const builtIn: readonly unknown[] = exits.length > 0 ? [...PRIMITIVES, 'keepResult'] : PRIMITIVES;
  const transitions: FlatTransition[] = [];
  for (const config of [given].flat()) {
    if (!hasOnly(config, 'guard', 'actions', 'target', 'reenter')) return undefined;
    const { guard, target, reenter } = config;
    const actions: unknown[] = [config.actions ?? []].flat();
    const isFlat =
      (guard === undefined || isKeyOf(source.guards, guard) || exits.includes(guard as string)) &&
      (target === undefined || isKeyOf(source.chart.states, target)) &&
      actions.every((action) => isKeyOf(source.actions, action) || builtIn.includes(action));
    if (!isFlat) return undefined;
    transitions.push({ guard, actions, target, reenter: Boolean(reenter) } as FlatTransition);
  }
  return transitions;
}

function hasOnly(value: unknown, ...fields: string[]): value is Record<string, unknown> {
  return isObject(value) && Object.keys(value).every((field) => fields.includes(field));
}

function isKeyOf(record: object, name: unknown): name is string {
  return typeof name === 'string' && Object.hasOwn(record, name);
}
