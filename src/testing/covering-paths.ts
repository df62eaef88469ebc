// Paths that cover transitions. @xstate/graph walks the machine, and the explorer tells it which
// events can follow the steps so far, since a path that no run can take would pass any test.
import { getShortestPaths, type StatePath } from '@xstate/graph';
import {
  type AnyStateMachine,
  type AnyTransitionDefinition,
  type ContextFrom,
  type EventObject,
  fromTransition,
  type InputFrom,
  type SnapshotFrom,
} from 'xstate';
import type { ViewOf } from '../../machines/builder/chart.ts';
import type { Contract } from '../../machines/contracts/contract.ts';
import { anObject, checkOptions } from '../argument-checks.ts';
import { checkMachine } from '../engine/checks/machine-checks.ts';
import { nodesUnder, transitionsOf } from '../engine/program/machine-structure.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { MachineTable } from '../engine/tables/machine-table.ts';
import { startStates } from '../engine/tables/start-states.ts';
import { InputError } from '../errors.ts';
import type { Explorer } from './explorer.ts';
import { Frontier, type Position } from './frontier.ts';
import { explorerFor, faultAtDeadEnd, judgeStep } from './graph-paths.ts';
import { reactionToEnd } from './reactions.ts';
import { eventsAt, firstStateOf, type Origin, originOf, startEvent } from './traversal.ts';

/** An event, and where it leads. */
interface Move {
  readonly event: EventObject;
  readonly to: MachineState;
  readonly taken: readonly AnyTransitionDefinition[];
  /** What is known there, if the walk keeps track of that. */
  readonly position?: Position;
  /** Whether it shows a fault that no earlier move has shown. */
  readonly showsFault?: boolean;
}

type Route = readonly Move[];

/**
 * Paths that together take every transition that a look can reach, from one input or by default
 * from all. Each transition is taken on a path that a run can take, if there is one. Each fault
 * that `judgePath` could find on any path gets a path too. Give both functions the same contract.
 *
 * @example
 * const paths = coveringPaths(machines['hole-free/FindSupply']);
 * const faults = paths.flatMap((path) => judgePath(path).fault ?? []);
 */
export function coveringPaths<TMachine extends AnyStateMachine>(
  machine: TMachine,
  input?: InputFrom<TMachine>,
  options: { readonly contract?: Contract<ContextFrom<TMachine>, ViewOf<TMachine>> } = {},
): StatePath<SnapshotFrom<TMachine>, EventObject>[] {
  checkMachine('coveringPaths', machine);
  checkOptions('coveringPaths', options, { contract: anObject });
  const explorer = explorerFor(machine, options.contract as Contract | undefined);
  const starts =
    input === undefined ? startStates(MachineTable.of(machine)) : [firstStateOf(machine, input)];
  const untaken = new Set(nodesUnder(machine.root).flatMap(transitionsOf));
  const routes = [...possibleRoutes(explorer, starts, untaken), ...otherRoutes(starts, untaken)];
  // Without a single path, a loop over the paths would check nothing.
  if (routes.length === 0) routes.push(...starts.map((start) => [startMove(start)]));
  return withoutNeedless(routes).map((route) => {
    const steps = route.map(({ event, to }) => ({
      state: to.xstateSnapshot as SnapshotFrom<TMachine>,
      event,
    }));
    return {
      state: steps.at(-1)?.state as SnapshotFrom<TMachine>,
      steps,
      weight: steps.length - 1,
    };
  });
}

/** Routes whose views fit together, to each transition and to each fault. */
function possibleRoutes(
  explorer: Explorer,
  starts: readonly MachineState[],
  untaken: Set<AnyTransitionDefinition>,
): Route[] {
  const frontier = new Frontier(explorer.budget);
  const faults = new Set<string>();
  const isNew = (fault?: string) => fault !== undefined && faults.size < faults.add(fault).size;
  const arrivals = (move: Move, positions: readonly Position[]): Move[] =>
    positions
      .filter((position) => frontier.add(position))
      .map((position) => ({
        ...move,
        position,
        showsFault: isNew(faultAtDeadEnd(explorer, [position])),
      }));

  const first = starts.flatMap((start) => arrivals(startMove(start), explorer.startsAt(start)));
  if (first.length === 0) {
    throw new InputError(
      `coveringPaths: the contract of ${explorer.machine.id} allows no such start`,
    );
  }
  return shortestRoutes(first, untaken, ({ position }) => {
    if (!position) return [];
    return movesFrom(position.machineState).flatMap((move) => {
      const { fault, next } = judgeStep(explorer, [position], originOf(move.event) as Origin);
      if (fault) return { ...move, showsFault: isNew(fault) };
      if (next.length === 0) return [];
      // The move counts even if it leads to nothing new.
      const onward = arrivals(move, next);
      return onward.length > 0 ? onward : move;
    });
  });
}

/** Routes to the transitions that are left. They lie behind a fault, or no run can take them. */
function otherRoutes(
  starts: readonly MachineState[],
  untaken: Set<AnyTransitionDefinition>,
): Route[] {
  const visited = new Set<MachineState>();
  return shortestRoutes(starts.map(startMove), untaken, ({ to }) => {
    if (untaken.size === 0 || visited.has(to)) return [];
    visited.add(to);
    return movesFrom(to);
  });
}

/** A shortest route to each move that shows a fault, or is the first to take one of `untaken`. */
function shortestRoutes(
  first: readonly Move[],
  untaken: Set<AnyTransitionDefinition>,
  movesAfter: (move: Move) => readonly Move[],
): Route[] {
  let count = 0;
  const asEvent = (move: Move) => {
    const takesNew = move.taken.filter((transition) => untaken.delete(transition)).length > 0;
    // A copy, so that routes share a move only if they begin alike.
    return {
      type: `move ${count++}`,
      move: { ...move },
      isEnd: takesNew || move.showsFault === true,
    };
  };
  type Last = ReturnType<typeof asEvent>;
  // The walk's state is its last move, which knows more than the machine's snapshot does.
  const walk = fromTransition((_: Last | undefined, last: Last) => last, undefined);
  return getShortestPaths(walk, {
    events: ({ context: last }) => (last ? movesAfter(last.move) : first).map(asEvent),
    serializeState: ({ context: last }) => last?.type ?? 'before the start',
    serializeEvent: ({ type }) => type,
    toState: ({ context: last }) => last?.isEnd === true,
    stopWhen: () => false,
  }).map(({ steps }) => steps.flatMap(({ state }) => state.context?.move ?? []));
}

function startMove(start: MachineState): Move {
  return { event: startEvent(start), to: start, taken: [] };
}

const knownMoves = new WeakMap<MachineState, readonly Move[]>();

function movesFrom(from: MachineState): readonly Move[] {
  const moves =
    knownMoves.get(from) ??
    eventsAt(from).map((event) => {
      const { reaction, end } = originOf(event) as Origin;
      const { next, taken } = reaction ?? reactionToEnd(from, end as MachineState);
      return { event, to: next, taken };
    });
  knownMoves.set(from, moves);
  return moves;
}

/** Leaves out each route that is only the beginning of another. */
function withoutNeedless(routes: readonly Route[]): Route[] {
  const passed = new Set(routes.flatMap((route) => route.slice(0, -1)));
  return routes.filter((route) => !passed.has(route.at(-1) as Move));
}
