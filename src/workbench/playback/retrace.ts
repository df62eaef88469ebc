// The engine shows only where each step ends. This goes through the looks, calls and returns that
// lie in between once more.

import { doneEvent } from '../../engine/program/xstate-internals.ts';
import { viewFor } from '../../engine/readers/view-classes.ts';
import { nextReaction, type XStateReaction } from '../../engine/readers/xstate-reactions.ts';
import { CallStack } from '../../engine/tables/call-stack.ts';
import type { MachineState } from '../../engine/tables/machine-state.ts';
import { isStep } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import { COUNTER_NONZERO, type ViewCode } from '../../lattice/view-code.ts';

/** All that decides the next step of a run. */
export interface BeforeStep {
  /** In a team, the turns. */
  readonly steps: number;
  /** The steps, even in a team. */
  readonly stepsTaken: number;
  readonly agent: number;
  readonly states: readonly MachineState[];
  readonly view: ViewCode;
  readonly counter: number;
  /** Present in a team, where waiting ends a turn as a step does. */
  readonly crowd?: CrowdCode;
}

/** A machine gets a view, or hears that its callee has finished in this state. */
export interface Event {
  readonly state: MachineState;
  readonly cause: ViewCode | MachineState;
  readonly crowd?: CrowdCode;
}

/** What XState makes of an event. */
export function stepOn({ state, cause, crowd = 0 }: Event): XStateReaction {
  return nextReaction(
    state.xstateSnapshot,
    typeof cause === 'number'
      ? { type: 'LOOK', view: viewFor(state.machine, cause, crowd) }
      : doneEvent(state.calleeId, cause.output()),
  );
}

/** A running machine, with the events that it has had within the step. */
export interface RunningMachine {
  readonly state: MachineState;
  readonly hasJustStarted: boolean;
  readonly events: Event[];
}

interface RetraceOptions {
  /** False for the looks with which a run ends after its last step. */
  readonly hasStepped: boolean;
  readonly maxLooks: number;
  readonly onEvent?: (event: Event) => void;
}

/** The running machines after the step, from the outermost in, or none if it takes too many looks. */
export function retrace(before: BeforeStep, options: RetraceOptions): RunningMachine[] {
  const { hasStepped, maxLooks, onEvent = () => {} } = options;
  const react = (running: RunningMachine, cause: Event['cause'], next: MachineState) => {
    const event = { state: running.state, cause, crowd: before.crowd };
    onEvent(event);
    running.events.push(event);
    return { ...running, state: next };
  };
  const stack = new CallStack<RunningMachine>(
    {
      calleeOf: ({ state: { callee } }) =>
        callee && { state: callee, hasJustStarted: true, events: [] },
      isFinal: ({ state }) => state.isFinal,
      resume: (caller, { state }) => react(caller, state, caller.state.resume(state)),
    },
    before.states.map((state) => ({ state, hasJustStarted: false, events: [] })),
  );
  let { counter } = before;
  for (let looks = 0; looks < maxLooks; looks++) {
    const { state } = stack.top;
    if (state.isFinal || state.snapshot.isStalled) return stack.entries();
    const view = counter > 0 ? before.view | COUNTER_NONZERO : before.view & ~COUNTER_NONZERO;
    const { next, action } = state.react(view, before.crowd);
    const steps = action !== undefined && isStep(action);
    // The environment has refused this action, so its transition was not taken.
    if ((steps && !hasStepped) || (action === 'decrement' && counter === 0)) return stack.entries();
    if (!stack.goTo(react(stack.top, view, next))) break;
    if (steps || (action === 'wait' && before.crowd !== undefined)) return stack.entries();
    if (action === 'increment') counter++;
    if (action === 'decrement') counter--;
  }
  return [];
}
