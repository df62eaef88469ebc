import type { AnyEventObject, AnyMachineSnapshot, AnyTransitionDefinition } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { stateName } from '../engine/program/program.ts';
import { doneEvent } from '../engine/program/xstate-internals.ts';
import { type Fresh, snapshotKey } from '../engine/readers/machine-data.ts';
import { watchingOutsideInput } from '../engine/readers/replaced-globals.ts';
import { allCases, type Case, viewFor } from '../engine/readers/view-classes.ts';
import { nextReaction } from '../engine/readers/xstate-reactions.ts';
import { flatCases } from '../engine/tables/flat-cases.ts';
import type { MachineState, Reaction } from '../engine/tables/machine-state.ts';
import { MachineError, messageOf } from '../errors.ts';
import type { Action } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';

/** What XState does with one event in one machine state. */
export interface TracedReaction extends Reaction {
  /** The chart's transitions that it takes. There are none if the event goes unanswered. */
  readonly taken: readonly AnyTransitionDefinition[];
  /** The eventless transitions with which the machines that it then invokes start. */
  readonly takenByCallees: readonly AnyTransitionDefinition[];
  /** Whether the machine's table, which is learnt apart from this, holds the same answer. */
  readonly isRepeatable: boolean;
}

interface AskedReaction {
  snapshot: AnyMachineSnapshot;
  action: Action | undefined;
  readonly taken: readonly AnyTransitionDefinition[];
}

const known = new WeakMap<MachineState, readonly Case<TracedReaction>[]>();

/** Divides all views into the classes that a machine state tells apart. Like classes share a reaction. */
export function reactionsToLooks(machineState: MachineState): readonly Case<TracedReaction>[] {
  const cases =
    known.get(machineState) ??
    watchingOutsideInput(() => divideFlat(machineState) ?? divideViews(machineState));
  known.set(machineState, cases);
  return cases;
}

/** The reaction of a machine state that invokes a machine, when that machine ends in `finished`. */
export function reactionToEnd(machineState: MachineState, finished: MachineState): TracedReaction {
  const reaction = react(
    machineState.xstateSnapshot,
    doneEvent(machineState.calleeId, finished.output()),
  );
  return compare(reaction, { next: machineState.resume(finished), action: undefined });
}

/** A flat chart is much cheaper to read than to run, so XState is asked once for each reaction. */
function divideFlat(machineState: MachineState): Case<TracedReaction>[] | undefined {
  const reactions = new Map<string, TracedReaction>();
  return flatCases(machineState)?.map(({ mask, view, crowd, answer: { next, action, index } }) => {
    const key = `${next.id} ${action} ${index}`;
    let answer = reactions.get(key);
    if (!answer) {
      const reaction = reactToLook(machineState, () =>
        viewFor(machineState.machine, view, crowd?.view ?? 0),
      );
      answer = compare(reaction, machineState.react(view, crowd?.view));
      if (answer.next !== next || answer.action !== action)
        answer = { ...answer, isRepeatable: false };
      reactions.set(key, answer);
    }
    return { mask, view, crowd, answer };
  });
}

function divideViews(machineState: MachineState): Case<TracedReaction>[] {
  const reactions = new Map<string, TracedReaction>();
  const numbers = new Map<AnyTransitionDefinition, number>();
  const numberOf = (transition: AnyTransitionDefinition) => {
    if (!numbers.has(transition)) numbers.set(transition, numbers.size);
    return numbers.get(transition);
  };
  return allCases(machineState.machine, (view) => reactToLook(machineState, view)).map((views) => {
    const { answer, view, crowd } = views;
    const key = [keyOf(answer.snapshot), answer.action, ...answer.taken.map(numberOf)].join();
    const reaction = reactions.get(key) ?? compare(answer, machineState.react(view, crowd?.view));
    reactions.set(key, reaction);
    return { ...views, answer: reaction };
  });
}

function reactToLook(machineState: MachineState, view: Fresh<View>): AskedReaction {
  const snapshot = machineState.xstateSnapshot;
  if (machineState.snapshot.isStalled) return { snapshot, action: undefined, taken: [] };
  const reaction = react(snapshot, { type: 'LOOK', view: view() });
  // A plain machine may keep a part of the view. Its table reads all such parts, so that they count.
  if (!declarationOf(machineState.machine)) machineState.ask(view);
  return reaction;
}

function compare({ snapshot, action, taken }: AskedReaction, entry: Reaction): TracedReaction {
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
export function react(snapshot: AnyMachineSnapshot, event: AnyEventObject): AskedReaction {
  const { machine } = snapshot;
  try {
    const { snapshot: next, sent, taken } = nextReaction(snapshot, event);
    return { snapshot: next, action: sent[0]?.action, taken };
  } catch (error) {
    const place = `in state ${stateName(snapshot.value)}`;
    throw new MachineError(`machine ${machine.id} throws ${place}: ${messageOf(error)}`);
  }
}
