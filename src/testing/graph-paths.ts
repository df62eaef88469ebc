// What a test needs to name and to judge the paths that @xstate/graph finds.
import type { Step } from '@xstate/graph';
import type { AnyMachineSnapshot, AnyStateMachine, EventObject } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import type { Contract } from '../../machines/contracts/contract.ts';
import { anObject, checkOptions, checkValue, type Rule } from '../argument-checks.ts';
import { endsOf } from '../charts/audit.ts';
import { aMachine } from '../engine/checks/machine-checks.ts';
import { stateName } from '../engine/program/program.ts';
import { InputError } from '../errors.ts';
import { type Action, describeAction } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';
import { contractOf, validateContract } from './contracts.ts';
import type { Edge, Explorer } from './explorer.ts';
import { explore } from './explorers.ts';
import type { Position } from './frontier.ts';
import { STALLED } from './judge.ts';
import { react } from './reactions.ts';
import { type Origin, originOf } from './traversal.ts';

export interface PathJudgement {
  /** False if the steps contradict each other or the contract, so that no run takes the path. */
  readonly possible: boolean;
  /** How the path breaks the model's rules or the contract, if it does. */
  readonly fault?: string;
}

type GraphPath = { readonly steps: readonly Step<AnyMachineSnapshot, EventObject>[] };

const explorers = new WeakMap<AnyStateMachine, { given?: Contract; explorer: Explorer }>();

const aSnapshot: Rule = {
  words: "a machine's snapshot",
  holds: (value) => aMachine.holds(Object(value).machine),
};
const anEvent: Rule = {
  words: "a LOOK with a view, or a callee's end",
  holds: (value) => {
    const { type, view } = Object(value);
    return type === 'LOOK' ? anObject.holds(view) : String(type).startsWith('xstate.done.actor.');
  },
};
const aPath: Rule = {
  words: 'a path from @xstate/graph',
  holds: (value) => aSnapshot.holds(Object(value).steps?.[0]?.state),
};

/**
 * What a machine asks the environment to do after a look. The library's paths do not tell.
 * A callee's end has no action.
 *
 * @example
 * const phase = machines['hole-free/FindSupply'];
 * for (const { steps } of getShortestPaths(phase, lookTraversal(phase, { outside: N }))) {
 *   const [start, next] = steps;
 *   if (start && next) console.log(actionFor(start.state, next.event));
 * }
 */
export function actionFor(snapshot: AnyMachineSnapshot, look: EventObject): Action | undefined {
  checkValue('actionFor', 'the snapshot', snapshot, aSnapshot);
  checkValue('actionFor', 'the event', look, anEvent);
  return react(snapshot, look).action;
}

/**
 * A title for a path: its states, what happens in each, and the context in which it ends.
 *
 * @example
 * const phase = machines['hole-free/FindSupply'];
 * getShortestPaths(phase, lookTraversal(phase, { outside: N })).map(describePath);
 * // […, 'followingBoundary (move N) → onSupply, with outside = S', …]
 */
export function describePath(path: GraphPath): string {
  checkValue('describePath', 'the path', path, aPath);
  const parts = path.steps.map(({ state }, index) => {
    const next = path.steps[index + 1];
    const rest = next ? ` (${describeStep(state, next.event)})` : describeContext(state);
    return nameOf(state) + rest;
  });
  return parts.join(' → ');
}

function describeStep(from: AnyMachineSnapshot, event: EventObject): string {
  if (event.type === 'LOOK') {
    const { action } = react(from, event);
    return action === undefined ? 'look' : describeAction(action);
  }
  const end = originOf(event)?.end;
  return end ? `${end.machine.id} ends in ${nameOf(end.xstateSnapshot)}` : event.type;
}

function describeContext({ machine, context }: AnyMachineSnapshot): string {
  const memory = declarationOf(machine)?.memory;
  const fields = Object.entries(context ?? {}).map(([field, value]) => {
    const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
    const domain = memory?.[field];
    return `${field} = ${(domain?.isDirection && domain.words?.[text]) || text}`;
  });
  return fields.length > 0 ? `, with ${fields.join(', ')}` : '';
}

/**
 * Checks each step of a path for every view in its class that can follow the steps before it.
 * The library chooses each event afresh, so it may lift a tile and then see empty hands. A call
 * is checked for all that the callee can do from there.
 *
 * @example
 * const phase = machines['hole-free/FindSupply'];
 * const paths = getShortestPaths(phase, lookTraversal(phase, { outside: N }));
 * const faults = paths.flatMap((path) => judgePath(path).fault ?? []);
 */
export function judgePath<TContext = never, TView extends View = View>(
  path: GraphPath,
  options: { readonly contract?: Contract<TContext, TView> } = {},
): PathJudgement {
  checkValue('judgePath', 'the path', path, aPath);
  checkOptions('judgePath', options, { contract: anObject });
  const [first, ...steps] = path.steps;
  const explorer = explorerFor(
    first?.state.machine as AnyStateMachine,
    options.contract as Contract | undefined,
  );
  const origins = steps.map(({ event }) => {
    const origin = originOf(event);
    if (origin) return origin;
    throw new InputError('judgePath: the events must come from coveringPaths or lookTraversal');
  });
  const start = origins[0] ?? (first && originOf(first.event));
  if (!start) return { possible: true };
  let positions = explorer.startsAt(start.machineState);
  for (const origin of origins) {
    const { fault, next } = judgeStep(explorer, positions, origin);
    if (fault) return { possible: true, fault };
    if (next.length === 0) return { possible: false };
    positions = next;
  }
  const fault = faultAtDeadEnd(explorer, positions);
  return { possible: true, ...(fault && { fault }) };
}

/** The fault of one step, and the positions after it. An impossible step has neither. */
export function judgeStep(
  explorer: Explorer,
  positions: readonly Position[],
  origin: Origin,
): { fault?: string; next: Position[] } {
  const edges = positions
    .flatMap((position) => explorer.edgesFrom(position))
    .filter((edge) => standsFor(origin, edge));
  const fault = faultAmong(explorer, positions, edges);
  return { fault, next: [...new Set(edges.flatMap(({ to }) => to ?? []))] };
}

/** A call that never ends has no event, so it is judged where a path arrives at it. */
export function faultAtDeadEnd(
  explorer: Explorer,
  positions: readonly Position[],
): string | undefined {
  const callee = positions[0]?.machineState.callee;
  if (!callee || endsOf(callee).length > 0) return undefined;
  return faultAmong(
    explorer,
    positions,
    positions.flatMap((position) => explorer.edgesFrom(position)),
  );
}

function faultAmong(explorer: Explorer, positions: readonly Position[], edges: readonly Edge[]) {
  const fault =
    edges.find((edge) => edge.fault)?.fault ??
    positions.map((position) => explorer.faultInCall(position)).find(Boolean) ??
    (edges.some(({ to }) => to?.machineState.snapshot.isStalled) ? STALLED : undefined);
  const [from] = positions;
  return fault && from && `in ${nameOf(from.machineState.xstateSnapshot)}, it ${fault}`;
}

function standsFor({ reaction, end }: Origin, edge: Edge): boolean {
  if (!end) return edge.reaction === reaction;
  // An edge without an end is a call that fails before the callee starts.
  return !edge.end || edge.end.outputId === end.outputId;
}

/** An explorer keeps what it has judged, so the last one of each machine is used again. */
export function explorerFor(machine: AnyStateMachine, given: Contract | undefined): Explorer {
  if (given) validateContract(machine, given);
  const last = explorers.get(machine);
  if (last && last.given === given) return last.explorer;
  // Only a full search of the callees can show that an end is impossible.
  const { explorer } = explore(machine, given ?? contractOf(machine), true);
  explorers.set(machine, { given, explorer });
  return explorer;
}

function nameOf({ value, machine }: AnyMachineSnapshot): string {
  return stateName(value) || machine.id;
}
