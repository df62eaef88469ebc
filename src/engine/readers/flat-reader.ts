import type { AnyStateMachine } from 'xstate';
import {
  type Fields,
  pick,
  type Source,
  situationOf,
  splitEffect,
} from '../../../machines/builder/assemble.ts';
import type { View } from '../../lattice/view.ts';
import { FeatureUsed } from '../program/unsupported.ts';
import { doneEvent } from '../program/xstate-internals.ts';
import type { FlatState, FlatTransition } from './flat-chart.ts';
import type { Fresh } from './machine-data.ts';
import {
  type Context,
  checkDomains,
  type RawReaction,
  type Reader,
  type Snapshot,
} from './reader.ts';
import { withoutOutsideInput } from './replaced-globals.ts';

type Event = { readonly type: string; readonly view?: View; readonly output?: Fields };

/**
 * Reads a flat chart without XState, which is twenty times as fast. It takes the first transition
 * whose guard holds, and does its actions in order. The path tests compare its reactions with
 * XState's for the built-in machines, and a property test does so for random charts.
 */
export class FlatReader implements Reader {
  readonly #machine: AnyStateMachine;
  readonly #source: Source;
  readonly #states: ReadonlyMap<string, FlatState>;
  readonly #domains: readonly (readonly [field: string, values: readonly unknown[]])[];

  constructor(machine: AnyStateMachine, source: Source, states: ReadonlyMap<string, FlatState>) {
    this.#machine = machine;
    this.#source = source;
    this.#states = states;
    this.#domains = Object.entries(source.memory).map(([field, { values }]) => [field, values]);
  }

  start(fresh: Fresh<unknown>): RawReaction {
    const event = { type: 'xstate.init', input: fresh() as Fields | undefined };
    const { chart, firstContext } = this.#source;
    return withoutOutsideInput(() =>
      this.#enter(chart.initial, firstContext(event.input), event, []),
    );
  }

  /** The index of the transition that a look takes, or -1 if there is none. */
  choose(state: string, context: Context, view: Fresh<View>): number {
    const event = { type: 'LOOK', view: view() };
    return withoutOutsideInput(() =>
      this.#choose(this.#stateNamed(state), context as Fields, event),
    );
  }

  /** The reaction to a look. If the result of `choose` is passed in, the guards are not asked again. */
  look(from: Snapshot, view: Fresh<View>, choice?: number): RawReaction {
    return withoutOutsideInput(() => this.#react(from, { type: 'LOOK', view: view() }, choice));
  }

  resume(from: Snapshot, calleeId: string, output: Fresh<unknown>): RawReaction {
    return withoutOutsideInput(() => this.#react(from, doneEvent(calleeId, output() as Fields)));
  }

  #choose({ transitions }: FlatState, context: Fields, event: Event): number {
    return transitions.findIndex(
      ({ guard }) => guard === undefined || this.#holds(guard, context, event),
    );
  }

  #react(from: Snapshot, event: Event, choice?: number): RawReaction {
    const state = this.#stateNamed(from.state);
    let context = from.context as Fields;
    const taken = state.transitions[choice ?? this.#choose(state, context, event)];
    const actions: unknown[] = [];
    for (const action of taken?.actions ?? []) context = this.#do(action, context, event, actions);
    if (this.#keyOf(state, from.context) !== from.key)
      throw new FeatureUsed('a change to its context in place');
    if (taken && leaves(taken, state)) return this.#enter(taken.target, context, event, actions);
    return { snapshot: this.#snapshot(state, context, state.call !== undefined), actions };
  }

  #holds(guard: string, context: Fields, event: Event): boolean {
    const own = this.#source.guards[guard];
    return own ? own(situationOf(context, event)) : event.output?.exit === guard;
  }

  /** Returns the context after the action, and adds what it asks for to `actions`. */
  #do(action: string, context: Fields, event: Event, actions: unknown[]): Fields {
    const own = this.#source.actions[action];
    if (own) {
      const { asked, changes } = splitEffect(this.#source, own(situationOf(context, event)));
      actions.push(...asked);
      return { ...context, ...changes };
    }
    if (action === 'keepResult')
      return { ...context, ...pick(event.output ?? {}, Object.keys(context)) };
    actions.push(action);
    return context;
  }

  #enter(name: string, context: Fields, event: Event, actions: readonly unknown[]): RawReaction {
    const state = this.#stateNamed(name);
    if (!state.call) return { snapshot: this.#snapshot(state, context, false), actions };
    const { machine, input } = state.call;
    const given = input ? input({ context, event }) : context;
    const call = { id: name, machine, input: () => given };
    return { snapshot: this.#snapshot(state, context, false), actions, call };
  }

  #snapshot(state: FlatState, context: Fields, isStalled: boolean): Snapshot {
    const { name, isFinal } = state;
    const key = this.#keyOf(state, context);
    if (Number.isNaN(key)) checkDomains(this.#machine, name, context);
    // V8 is slow to add a field after a spread.
    const output = isFinal
      ? Object.assign(pick(context, this.#source.output), { exit: name })
      : undefined;
    return { key, state: name, context, isFinal, output, isStalled };
  }

  /**
   * A key for a snapshot: one number whose digits are the state and the fields. It is NaN if a
   * value lies outside its domain.
   */
  #keyOf({ index }: FlatState, context: Context): number {
    let key = Object.keys(context).length === this.#domains.length ? index : Number.NaN;
    for (const [field, values] of this.#domains) {
      const digit = values.indexOf(context[field]);
      key = digit < 0 ? Number.NaN : key * values.length + digit;
    }
    return key;
  }

  #stateNamed(name: string): FlatState {
    return this.#states.get(name) as FlatState;
  }
}

/** As in XState, a state that leads to itself is entered afresh only with `reenter`. */
function leaves(
  transition: FlatTransition,
  from: FlatState,
): transition is FlatTransition & { target: string } {
  const { target, reenter } = transition;
  return target !== undefined && (target !== from.name || reenter);
}
