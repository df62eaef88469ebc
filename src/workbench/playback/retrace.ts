// The engine shows only where each step ends. This goes through the looks, calls and returns that
// lie in between once more.
import { doneEvent, nextStep, type PureStep } from '../../engine/readers/pure-steps.ts';
import type { TableSimulation } from '../../engine/table-simulation.ts';
import { type Callable, CallStack } from '../../engine/tables/call-stack.ts';
import type { MachineState } from '../../engine/tables/machine-state.ts';
import { isStep } from '../../lattice/action.ts';
import { COUNTER_NONZERO, decodeView, type ViewCode } from '../../lattice/view-code.ts';

/** All that decides the next step of a run. */
export interface BeforeStep {
  readonly steps: number;
  readonly states: readonly MachineState[];
  readonly view: ViewCode;
  readonly counter: number;
}

/** A machine gets a view, or hears that its callee has finished in this state. */
export interface Event {
  readonly state: MachineState;
  readonly cause: ViewCode | MachineState;
}

export function beforeStep(simulation: TableSimulation): BeforeStep {
  const { steps, world } = simulation;
  return { steps, states: simulation.states(), view: world.look(), counter: world.counter };
}

/** What XState makes of an event. */
export function stepOn({ state, cause }: Event): PureStep {
  return nextStep(
    state.xstateSnapshot,
    typeof cause === 'number'
      ? { type: 'LOOK', view: decodeView(cause) }
      : doneEvent(state.calleeId, cause.output()),
  );
}

/** A running machine, with the events that it has had within the step. */
export class RunningMachine implements Callable<RunningMachine> {
  state: MachineState;
  readonly hasJustStarted: boolean;
  readonly events: Event[] = [];
  readonly #onEvent: (event: Event) => void;

  constructor(state: MachineState, hasJustStarted: boolean, onEvent: (event: Event) => void) {
    this.state = state;
    this.hasJustStarted = hasJustStarted;
    this.#onEvent = onEvent;
  }

  get callee(): RunningMachine | undefined {
    const { callee } = this.state;
    return callee && new RunningMachine(callee, true, this.#onEvent);
  }

  get isFinal(): boolean {
    return this.state.isFinal;
  }

  resume({ state }: RunningMachine): RunningMachine {
    return this.moveTo(this.state.resume(state), state);
  }

  moveTo(next: MachineState, cause: Event['cause']): RunningMachine {
    const event = { state: this.state, cause };
    this.events.push(event);
    this.#onEvent(event);
    this.state = next;
    return this;
  }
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
  const callers = before.states.map((state) => new RunningMachine(state, false, onEvent));
  const top = callers.pop() as RunningMachine;
  const stack = new CallStack(callers, top);
  let { counter } = before;
  for (let looks = 0; looks < maxLooks; looks++) {
    const { state } = stack.top;
    if (state.isFinal || state.snapshot.isStalled) return stack.all();
    const view = counter > 0 ? before.view | COUNTER_NONZERO : before.view & ~COUNTER_NONZERO;
    const { next, action } = state.answer(view);
    const steps = action !== undefined && isStep(action);
    // The environment has refused this action, so its transition was not taken.
    if ((steps && !hasStepped) || (action === 'decrement' && counter === 0)) return stack.all();
    if (!stack.goTo(stack.top.moveTo(next, view))) break;
    if (steps) return stack.all();
    if (action !== undefined) counter += action === 'increment' ? 1 : -1;
  }
  return [];
}
