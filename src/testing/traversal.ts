// What @xstate/graph needs to walk a machine.
import type { AnyMachineSnapshot, AnyStateMachine, EventObject, InputFrom } from 'xstate';
import type { LookEvent } from '../../machines/builder/protocol.ts';
import { checkValue } from '../argument-checks.ts';
import { endsOf, statesFrom } from '../charts/audit.ts';
import { aMachine, checkInput } from '../engine/checks/machine-checks.ts';
import { stateName } from '../engine/program/program.ts';
import { doneEvent } from '../engine/program/xstate-internals.ts';
import { snapshotKey } from '../engine/readers/machine-data.ts';
import { viewFor } from '../engine/readers/view-classes.ts';
import type { Views } from '../engine/readers/views.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { MachineTable } from '../engine/tables/machine-table.ts';
import { declaredInputs } from '../engine/tables/start-states.ts';
import { InputError } from '../errors.ts';
import { keyOf, keyOfState, type TracedReaction } from './reactions.ts';
import { sampleViews } from './samples.ts';

/** Options for @xstate/graph's functions, and for the methods of its test model. */
export interface LookTraversal<TInput> {
  readonly input: TInput;
  /**
   * One look for each class of views that the machine answers alike in this snapshot. In a state
   * that invokes, one `xstate.done.actor.ID` event for each output with which the callee can end.
   * The type leaves those out, as XState's type of a machine's events does, so check `event.type`.
   */
  readonly events: (snapshot: AnyMachineSnapshot) => LookEvent[];
  readonly stopWhen: (snapshot: AnyMachineSnapshot) => boolean;
  /**
   * A key for a snapshot. The library's default ignores history states and a callee's input, and
   * in a test model it joins steps that do not follow one another.
   */
  readonly serializeState: (snapshot: AnyMachineSnapshot) => string;
}

/** What an event stands for: all the views that get one reaction, or one end of the callee. */
export interface Origin {
  readonly machineState: MachineState;
  readonly reaction?: TracedReaction;
  readonly end?: MachineState;
}

const origins = new WeakMap<EventObject, Origin>();
const samples = new WeakMap<MachineState, ReadonlyMap<TracedReaction, Views>>();

/** Undefined unless the event has come from `lookTraversal`. */
export function originOf(event: EventObject): Origin | undefined {
  return origins.get(event);
}

/**
 * Every input that a machine's declared domains allow. A machine without input has one, `{}`.
 *
 * @example
 * inputsOf(machines['hole-free/FindSupply']); // [{ outside: 0 }, { outside: 1 }, …]
 */
export function inputsOf<TMachine extends AnyStateMachine>(
  machine: TMachine,
): InputFrom<TMachine>[] {
  checkValue('inputsOf', 'the machine', machine, aMachine);
  return declaredInputs(machine) as InputFrom<TMachine>[];
}

/**
 * The options with which @xstate/graph walks a machine. A whole call is one step.
 *
 * @example
 * const phase = machines['hole-free/FindSupply'];
 * getShortestPaths(phase, lookTraversal(phase, { outside: N }));
 */
export function lookTraversal<TMachine extends AnyStateMachine>(
  machine: TMachine,
  input?: InputFrom<TMachine>,
): LookTraversal<InputFrom<TMachine>> {
  checkValue('lookTraversal', 'the machine', machine, aMachine);
  const machineStates = new Map(
    statesFrom([firstStateOf(machine, input)]).map((machineState) => [
      keyOfState(machineState),
      machineState,
    ]),
  );
  return {
    input: input as InputFrom<TMachine>,
    events: (snapshot) => {
      // A callee that has ended stays among a snapshot's children, but is no part of a stalled machine state.
      const machineState =
        machineStates.get(keyOf(snapshot)) ?? machineStates.get(snapshotKey(snapshot));
      if (machineState) return eventsAt(machineState) as LookEvent[];
      throw new InputError(
        `${machine.id} does not reach ${stateName(snapshot.value)} with that context from this input`,
      );
    },
    stopWhen: ({ status }) => status !== 'active',
    serializeState: keyOf,
  };
}

/** Throws an `InputError` unless the input fits the machine's domains. */
export function firstStateOf(machine: AnyStateMachine, input: unknown): MachineState {
  checkInput(machine, input);
  return MachineTable.of(machine).start(input);
}

/** The event of a path's first step. The library's own does not tell which machine state that is. */
export function startEvent(machineState: MachineState): EventObject {
  return withOrigin({ type: 'xstate.init' }, { machineState });
}

export function eventsAt(machineState: MachineState): EventObject[] {
  if (machineState.isFinal || machineState.snapshot.isStalled) return [];
  if (machineState.callee) {
    return endsOf(machineState.callee).map((end) =>
      withOrigin(doneEvent(machineState.calleeId, end.output()), { machineState, end }),
    );
  }
  const views = samples.get(machineState) ?? sampleViews(machineState);
  samples.set(machineState, views);
  return [...views].map(([reaction, { view, crowd }]) =>
    withOrigin(
      { type: 'LOOK', view: viewFor(machineState.machine, view, crowd?.view ?? 0) },
      { machineState, reaction },
    ),
  );
}

function withOrigin<TEvent extends EventObject>(event: TEvent, origin: Origin): TEvent {
  origins.set(event, origin);
  return event;
}
