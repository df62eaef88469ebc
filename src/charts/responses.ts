import type {
  AnyEventObject,
  AnyMachineSnapshot,
  AnyStateMachine,
  AnyTransitionDefinition,
} from 'xstate';
import { declarationOf } from '../../machines/base/assemble.ts';
import { allCases, type Case } from '../engine/decision-tree.ts';
import { pairKey, withViewsCopied } from '../engine/machine-data.ts';
import type { MachineTable } from '../engine/machine-table.ts';
import type { Answer, Pair } from '../engine/pair.ts';
import { stateName } from '../engine/program.ts';
import { nextStep } from '../engine/pure-steps.ts';
import { MachineError, messageOf } from '../errors.ts';
import type { Action } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';

/** What XState does with one event in one (state, context) pair. */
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

const known = new WeakMap<Pair, readonly Case<Response>[]>();

/** Every input that a machine's declared domains allow. */
export function declaredInputs(machine: AnyStateMachine): object[] {
  const { memory = {}, input = [] } = declarationOf(machine) ?? {};
  return input.reduce<object[]>(
    (partial, field) =>
      partial.flatMap((rest) => memory[field]?.values.map((v) => ({ ...rest, [field]: v })) ?? []),
    [{}],
  );
}

/** A machine's first pair for each of those inputs. */
export function startPairs(table: MachineTable): Pair[] {
  return declaredInputs(table.machine).map((input) => table.start(input));
}

/** Divides all views into the classes that a pair tells apart. Like classes share a response. */
export function responsesToLooks(pair: Pair): readonly Case<Response>[] {
  const cases = known.get(pair) ?? divideViews(pair);
  known.set(pair, cases);
  return cases;
}

/** The response of a pair that invokes a machine, when that machine ends in `finished`. */
export function responseToEnd(pair: Pair, finished: Pair): Response {
  const actorId = pair.callee?.id;
  const { output } = finished.snapshot;
  const reaction = react(pair.snapshot, { type: `xstate.done.actor.${actorId}`, actorId, output });
  return compare(reaction, pair.table.resume(pair, finished));
}

function divideViews(pair: Pair): Case<Response>[] {
  const responses = new Map<string, Response>();
  return allCases((view) => reactToLook(pair, view)).map(({ mask, view, answer }) => {
    const key = [keyOf(answer.snapshot), answer.action, ...answer.taken.map(numberOf)].join();
    const response = responses.get(key) ?? compare(answer, pair.table.answer(pair, view));
    responses.set(key, response);
    return { mask, view, answer: response };
  });
}

function reactToLook(pair: Pair, view: View): Reaction {
  if (pair.isStalled) return { snapshot: pair.snapshot, action: undefined, taken: [] };
  const reaction = react(pair.snapshot, { type: 'LOOK', view });
  if (declarationOf(pair.table.machine)) return reaction;
  // A plain machine may keep the view, which must be copied while it still shows this class.
  // The table is asked first, since it refuses the data that cannot be copied.
  pair.table.ask(pair, view);
  const [context, output] = withViewsCopied([reaction.snapshot.context, reaction.snapshot.output]);
  return { ...reaction, snapshot: { ...reaction.snapshot, context, output } };
}

function compare({ snapshot, action, taken }: Reaction, entry: Answer): Response {
  // A callee that has ended stays among a snapshot's children, but is no part of a stalled pair.
  const key = entry.next.isStalled ? pairKey(snapshot) : keyOf(snapshot);
  const isRepeatable = entry.action === action && keyOfPair(entry.next) === key;
  const isOwn = ({ source }: AnyTransitionDefinition) => source.machine === snapshot.machine;
  const takenByCallees = taken.filter((transition) => !isOwn(transition));
  return { next: entry.next, action, taken: taken.filter(isOwn), takenByCallees, isRepeatable };
}

function keyOfPair({ snapshot, callee }: Pair): string {
  return pairKey(snapshot) + (callee ? keyOfPair(callee.start) : '');
}

function keyOf(snapshot: AnyMachineSnapshot): string {
  const [callee] = Object.values<{ getSnapshot(): AnyMachineSnapshot }>(snapshot.children);
  const inner = snapshot.status === 'active' ? callee?.getSnapshot() : undefined;
  return pairKey(snapshot) + (inner?.machine ? keyOf(inner) : '');
}

const numbers = new Map<AnyTransitionDefinition, number>();

function numberOf(transition: AnyTransitionDefinition): number {
  if (!numbers.has(transition)) numbers.set(transition, numbers.size);
  return numbers.get(transition) as number;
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
