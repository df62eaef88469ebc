// Small changes to a phase's chart, each of which is most likely a fault.
import type { AnyStateMachine } from 'xstate';
import {
  assemble,
  type LooseParts,
  type Source,
  sourceOf,
} from '../../machines/builder/assemble.ts';
import { type FlatTransition, flatStates } from '../../src/engine/readers/flat-chart.ts';
import type { Random } from '../../src/instances/generators/random.ts';

export const KINDS = ['wrong action', 'dropped guard', 'negated guard', 'wrong target'] as const;

/** One transition of a phase, and what takes its place. */
export interface Fault {
  readonly kind: (typeof KINDS)[number];
  readonly state: string;
  readonly index: number;
  readonly change: Partial<FlatTransition>;
}

/** A phase with this action throws, which shows that the transition has been taken. */
export const ALARM = 'alarm';

/** One fault of each kind for each transition, where the chart has something else to put there. */
export function faultsOf(phase: AnyStateMachine, random: Random): Fault[] {
  const source = sourceOf(phase) as Source;
  const states = [...(flatStates(source)?.values() ?? [])];
  return states.flatMap(({ name: state, call, transitions }) => {
    // What answers a look cannot answer the end of a call, nor the other way around.
    const alike = states.filter((each) => !each.call === !call).flatMap((each) => each.transitions);
    const exits = Object.values(call?.machine.states ?? {}).filter(({ type }) => type === 'final');
    return transitions.flatMap(({ guard, actions, target = state }, index) => {
      const isExit = exits.some(({ key }) => key === guard);
      const otherActions = [[], ...alike.map((each) => each.actions)].filter(
        (other) => other.join() !== actions.join(),
      );
      const otherGuards = isExit ? exits.map(({ key }) => key) : [`not ${guard}`];
      const choices: Record<Fault['kind'], Fault['change'][]> = {
        'wrong action': otherActions.map((other) => ({ actions: other })),
        'dropped guard': guard ? [{ guard: undefined }] : [],
        'negated guard': otherGuards.flatMap((other) =>
          guard && other !== guard ? { guard: other } : [],
        ),
        'wrong target': states.flatMap(({ name }) => (name === target ? [] : { target: name })),
      };
      return KINDS.flatMap((kind) =>
        choices[kind].length > 0 ? { kind, state, index, change: random.pick(choices[kind]) } : [],
      );
    });
  });
}

/** A copy of a phase in which one transition is changed. */
export function plant(phase: AnyStateMachine, fault: Omit<Fault, 'kind'>): AnyStateMachine {
  const source = sourceOf(phase) as Source;
  const { state, index, change } = fault;
  const config = source.chart.states[state];
  const transitions = flatStates(source)
    ?.get(state)
    ?.transitions.map((each, at) => (at === index ? { ...each, ...change } : each));
  const changed = config?.invoke
    ? { invoke: { ...config.invoke, onDone: transitions } }
    : { on: { LOOK: transitions } };
  const negations = Object.entries(source.guards).map(([name, holds]) => [
    `not ${name}`,
    (situation: Parameters<typeof holds>[0]) => !holds(situation),
  ]);
  const alarm = () => {
    throw new Error(ALARM);
  };
  return assemble(
    {
      ...partsOf(source),
      guards: { ...source.guards, ...Object.fromEntries(negations) },
      actions: { ...source.actions, [ALARM]: alarm },
    },
    { ...source.chart, states: { ...source.chart.states, [state]: changed } },
  );
}

/** A machine that calls `planted` wherever it called `phase`. It is the same one if it never did. */
export function withCallee(
  machine: AnyStateMachine,
  phase: AnyStateMachine,
  planted: AnyStateMachine,
): AnyStateMachine {
  if (machine === phase) return planted;
  const source = sourceOf(machine) as Source;
  const calls = Object.entries(source.calls).map(
    ([name, callee]) => [name, withCallee(callee, phase, planted)] as const,
  );
  if (calls.every(([name, callee]) => callee === source.calls[name])) return machine;
  return assemble({ ...partsOf(source), calls: Object.fromEntries(calls) }, source.chart);
}

function partsOf({ memory, input, output, aid, calls, guards, actions }: Source): LooseParts {
  return { memory, input, output, calls, guards, actions, ...(aid !== 'none' && { aid }) };
}
