import type {
  AnyEventObject,
  AnyMachineSnapshot,
  AnyStateMachine,
  AnyTransitionDefinition,
} from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { stateName } from '../engine/program/program.ts';
import { type Fresh, snapshotKey } from '../engine/readers/machine-data.ts';
import { watchingOutsideInput } from '../engine/readers/outside-input.ts';
import { doneEvent, nextStep } from '../engine/readers/pure-steps.ts';
import { allCases, type Case, viewFor } from '../engine/readers/view-classes.ts';
import { flatCases } from '../engine/tables/flat-cases.ts';
import type { Answer, MachineState } from '../engine/tables/machine-state.ts';
import type { MachineTable } from '../engine/tables/machine-table.ts';
import { MachineError, messageOf } from '../errors.ts';
import type { Action } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';

/** What XState does with one event in one machine state. */
export interface Response extends Answer {
  /** The chart's transitions that it takes. There are none if the event goes unanswered. */
  readonly taken: readonly AnyTransitionDefinition[];
  /** The eventless transitions with which the machines that it then invokes start. */
  readonly takenByCallees: readonly AnyTransitionDefinition[];
  /** Whether the machine's table, which is learnt apart from this, holds the same answer. */
  readonly isRepeatable: boolean;
}

interface Reaction {
  snapshot: AnyMachineSnapshot;
  action: Action | undefined;
  readonly taken: readonly AnyTransitionDefinition[];
}

const known = new WeakMap<MachineState, readonly Case<Response>[]>();

/** Every input that a machine's declared domains allow. */
export function declaredInputs(machine: AnyStateMachine): object[] {
  const { memory = {}, input = [] } = declarationOf(machine) ?? {};
  return input.reduce<object[]>(
    (partial, field) =>
      partial.flatMap((rest) => memory[field]?.values.map((v) => ({ ...rest, [field]: v })) ?? []),
    [{}],
  );
}

/** A machine's first machine state for each of those inputs. */
export function startStates(table: MachineTable): MachineState[] {
  return declaredInputs(table.machine).map((input) => table.start(input));
}

/** Divides all views into the classes that a machine state tells apart. Like classes share a response. */
export function responsesToLooks(machineState: MachineState): readonly Case<Response>[] {
  const cases =
    known.get(machineState) ??
    watchingOutsideInput(() => divideFlat(machineState) ?? divideViews(machineState));
  known.set(machineState, cases);
  return cases;
}

/** The response of a machine state that invokes a machine, when that machine ends in `finished`. */
export function responseToEnd(machineState: MachineState, finished: MachineState): Response {
  const reaction = react(
    machineState.xstateSnapshot,
    doneEvent(machineState.calleeId, finished.output()),
  );
  return compare(reaction, { next: machineState.resume(finished), action: undefined });
}

/** A flat chart is much cheaper to read than to run, so XState is asked once for each response. */
function divideFlat(machineState: MachineState): Case<Response>[] | undefined {
  const responses = new Map<string, Response>();
  return flatCases(machineState)?.map(({ mask, view, crowd, answer: { next, action, index } }) => {
    const key = `${next.id} ${action} ${index}`;
    let answer = responses.get(key);
    if (!answer) {
      const reaction = reactToLook(machineState, () =>
        viewFor(machineState.machine, view, crowd?.view ?? 0),
      );
      answer = compare(reaction, machineState.answer(view, crowd?.view));
      if (answer.next !== next || answer.action !== action)
        answer = { ...answer, isRepeatable: false };
      responses.set(key, answer);
    }
    return { mask, view, crowd, answer };
  });
}

function divideViews(machineState: MachineState): Case<Response>[] {
  const responses = new Map<string, Response>();
  const numbers = new Map<AnyTransitionDefinition, number>();
  const numberOf = (transition: AnyTransitionDefinition) => {
    if (!numbers.has(transition)) numbers.set(transition, numbers.size);
    return numbers.get(transition);
  };
  return allCases(machineState.machine, (view) => reactToLook(machineState, view)).map((views) => {
    const { answer, view, crowd } = views;
    const key = [keyOf(answer.snapshot), answer.action, ...answer.taken.map(numberOf)].join();
    const response = responses.get(key) ?? compare(answer, machineState.answer(view, crowd?.view));
    responses.set(key, response);
    return { ...views, answer: response };
  });
}

function reactToLook(machineState: MachineState, view: Fresh<View>): Reaction {
  const snapshot = machineState.xstateSnapshot;
  if (machineState.snapshot.isStalled) return { snapshot, action: undefined, taken: [] };
  const reaction = react(snapshot, { type: 'LOOK', view: view() });
  // A plain machine may keep a part of the view. Its table reads all such parts, so that they count.
  if (!declarationOf(machineState.machine)) machineState.ask(view);
  return reaction;
}

function compare({ snapshot, action, taken }: Reaction, entry: Answer): Response {
  // A callee that has ended stays among a snapshot's children, but is no part of a stalled machine state.
  const key = entry.next.snapshot.isStalled ? snapshotKey(snapshot) : keyOf(snapshot);
  const isRepeatable = entry.action === action && keyOfState(entry.next) === key;
  const isOwn = ({ source }: AnyTransitionDefinition) => source.machine === snapshot.machine;
  const takenByCallees = taken.filter((transition) => !isOwn(transition));
  return { next: entry.next, action, taken: taken.filter(isOwn), takenByCallees, isRepeatable };
}

/** Equals `keyOf` for the snapshots that the machine state stands for. */
export function keyOfState({ xstateSnapshot: snapshot, callee }: MachineState): string {
  return snapshotKey(snapshot) + (callee ? keyOfState(callee) : '');
}

/** A key for a snapshot, together with the callees that start under it. */
export function keyOf(snapshot: AnyMachineSnapshot): string {
  const [callee] = Object.values<{ getSnapshot(): AnyMachineSnapshot }>(snapshot.children);
  const inner = snapshot.status === 'active' ? callee?.getSnapshot() : undefined;
  return snapshotKey(snapshot) + (inner?.machine ? keyOf(inner) : '');
}

/** Asks XState what one event does. */
export function react(snapshot: AnyMachineSnapshot, event: AnyEventObject): Reaction {
  const { machine } = snapshot;
  try {
    const { snapshot: next, sent, taken } = nextStep(snapshot, event);
    return { snapshot: next, action: sent[0]?.action, taken };
  } catch (error) {
    const place = `in state ${stateName(snapshot.value)}`;
    throw new MachineError(`machine ${machine.id} throws ${place}: ${messageOf(error)}`);
  }
}
