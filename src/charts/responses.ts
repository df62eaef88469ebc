import type { AnyEventObject, AnyMachineSnapshot, AnyTransitionDefinition } from 'xstate';
import { declarationOf } from '../../machines/base/automaton.ts';
import { allCases, type Case } from '../engine/decision-tree.ts';
import { pairKey } from '../engine/machine-data.ts';
import type { Answer, MachineTable, Pair } from '../engine/machine-table.ts';
import { stateName } from '../engine/program.ts';
import { nextStep } from '../engine/pure-steps.ts';
import { MachineError, messageOf } from '../errors.ts';
import type { Action } from '../lattice/action.ts';

/** What XState does with one event in one (state, context) pair. */
export interface Response extends Answer {
  /** The chart's transitions that it takes. There are none if the event goes unanswered. */
  readonly taken: readonly AnyTransitionDefinition[];
  /** Whether the table engine has the same action and the same next pair. */
  readonly tableAgrees: boolean;
}

interface Reaction {
  snapshot: AnyMachineSnapshot;
  action: Action | undefined;
  readonly taken: readonly AnyTransitionDefinition[];
}

const known = new WeakMap<Pair, readonly Case<Response>[]>();

/** A machine's first pair for every input that its declared domains allow. */
export function startPairs(table: MachineTable): Pair[] {
  const { memory = {}, input = [] } = declarationOf(table.machine) ?? {};
  const inputs = input.reduce<object[]>(
    (partial, field) =>
      partial.flatMap((rest) => memory[field]?.values.map((v) => ({ ...rest, [field]: v })) ?? []),
    [{}],
  );
  return inputs.map((each) => table.start(each));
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
  const reaction = react(pair, { type: `xstate.done.actor.${actorId}`, actorId, output });
  return compare(reaction, pair.table.resume(pair, finished));
}

function divideViews(pair: Pair): Case<Response>[] {
  const responses = new Map<string, Response>();
  return allCases((view) => react(pair, { type: 'LOOK', view })).map(({ mask, view, answer }) => {
    const key = [keyOf(answer.snapshot), answer.action, ...answer.taken.map(numberOf)].join();
    const response = responses.get(key) ?? compare(answer, pair.table.answer(pair, view));
    responses.set(key, response);
    return { mask, view, answer: response };
  });
}

function compare({ snapshot, action, taken }: Reaction, entry: Answer): Response {
  const tableAgrees = entry.action === action && keyOf(entry.next.snapshot) === keyOf(snapshot);
  return { next: entry.next, action, taken, tableAgrees };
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

function react({ table: { machine }, snapshot }: Pair, event: AnyEventObject): Reaction {
  try {
    const { snapshot: next, sent, taken } = nextStep(snapshot, event);
    return { snapshot: next, action: sent[0]?.action, taken };
  } catch (error) {
    const place = `in state ${stateName(snapshot.value)}`;
    throw new MachineError(`machine ${machine.id} throws ${place}: ${messageOf(error)}`);
  }
}
