import { adjacencyMapToArray, getAdjacencyMap } from '@xstate/graph';
import { type AnyStateMachine, type AnyTransitionDefinition, fromTransition } from 'xstate';
import { wholeAlgorithm } from '../../../machines/base/clauses.ts';
import type { Contract } from '../../../machines/base/contract.ts';
import { CONTRACTS } from '../../../machines/catalog.ts';
import type { Views } from '../../engine/decision-tree.ts';
import { nodesUnder, transitionsOf } from '../../engine/machine-structure.ts';
import type { Pair } from '../../engine/machine-table.ts';
import { programOf, stateName } from '../../engine/program.ts';
import type { Action } from '../../lattice/action.ts';
import { type ChartTransition, describeTransition } from '../chart.ts';
import { type Edge, Explorer } from './explorer.ts';
import { Frontier, type Position } from './frontier.ts';

export interface Step {
  readonly state: string;
  readonly context: Readonly<Record<string, unknown>>;
  /** The class of views in which the step is taken. */
  readonly views: Views;
  /** The machine that has just ended, if the step is not a look. */
  readonly callee?: { readonly id: string; readonly output: unknown };
  readonly transitions: readonly ChartTransition[];
  readonly action: Action | undefined;
  readonly nextState: string;
}

export type Path = readonly Step[];

export interface Coverage {
  readonly total: number;
  /** In words. */
  readonly missed: readonly string[];
}

export interface PathReport {
  readonly id: string;
  readonly contract: Contract;
  readonly passed: boolean;
  readonly states: Coverage;
  readonly transitions: Coverage;
  /** Together they take every transition that can be taken. */
  readonly paths: readonly Path[];
  /** Each with a shortest path, whose last step shows it. */
  readonly faults: readonly { readonly fault: string; readonly path: Path }[];
}

export interface PathOptions {
  /** By default a phase's own, or for any other machine that it starts as an instance does. */
  readonly contract?: Contract;
  /** Whether to check every position of the catalog's machines, as is done for all others. */
  readonly full?: boolean;
}

/** How many positions a quick search checks before it looks only for what is still missing. */
const QUICK_BUDGET = 600;

/** Explorers of the machines that are called, which keep what they have found. */
const quickExplorers = new WeakMap<AnyStateMachine, Explorer>();
const fullExplorers = new WeakMap<AnyStateMachine, Explorer>();

/**
 * Covers a machine's transitions with paths, and checks every step that it could take on the way.
 * The first report is the machine's own. The others are for its callees that are not in the catalog.
 */
export function testPaths(
  machine: AnyStateMachine,
  {
    contract = CONTRACTS.get(machine) ?? wholeAlgorithm(programOf(machine).aid),
    full = false,
  }: PathOptions = {},
): [PathReport, ...PathReport[]] {
  const budgetFor = (each: AnyStateMachine) =>
    full || !CONTRACTS.has(each) ? Number.POSITIVE_INFINITY : QUICK_BUDGET;
  const ownCallees = new Map<AnyStateMachine, Explorer>();
  const explorerOf = (callee: AnyStateMachine): Explorer => {
    const known = CONTRACTS.get(callee);
    const cache = known ? (full ? fullExplorers : quickExplorers) : ownCallees;
    const explorer =
      cache.get(callee) ?? new Explorer(callee, known ?? {}, explorerOf, budgetFor(callee));
    cache.set(callee, explorer);
    return explorer;
  };
  const explorer =
    contract === CONTRACTS.get(machine)
      ? explorerOf(machine)
      : new Explorer(machine, contract, explorerOf, budgetFor(machine));
  const reports: [PathReport] = [search(explorer, explorer.starts())];
  for (const callee of ownCallees.values()) reports.push(search(callee, [...callee.calledAt]));
  // Only a full search can show that a transition is out of reach.
  const isInDoubt =
    reports.every(({ faults }) => faults.length === 0) && reports.some((r) => !r.passed);
  return isInDoubt && !full ? testPaths(machine, { contract, full: true }) : reports;
}

/** An edge with the position that it leaves. */
type Move = { readonly type: 'MOVE'; readonly from?: Position; readonly edge: Edge };

/** The graph as actor logic for @xstate/graph. It starts nowhere, one move before every start. */
const walker = fromTransition((_: { at?: Position }, { edge }: Move) => ({ at: edge.to }), {});

function search(explorer: Explorer, starts: readonly Position[]): PathReport {
  const { budget } = explorer;
  const nodes = nodesUnder(explorer.machine.root);
  const transitions = nodes.flatMap(transitionsOf);
  const firstMoves = new Map<AnyTransitionDefinition, Move>();
  const faults = new Map<string, Move>();
  const frontier = new Frontier(budget);
  let positions = 0;

  const movesFrom = (from: Position): Move[] => {
    if (positions >= budget && firstMoves.size === transitions.length) return [];
    positions++;
    const moves = explorer.edgesFrom(from).map((edge): Move => ({ type: 'MOVE', from, edge }));
    for (const move of moves) {
      const fault = move.edge.fault && `in ${stateOf(from.pair)}, it ${move.edge.fault}`;
      if (fault && !faults.has(fault)) faults.set(fault, move);
      for (const taken of move.edge.response?.taken ?? []) {
        if (!firstMoves.has(taken)) firstMoves.set(taken, move);
      }
    }
    return moves.filter(({ edge: { to } }) => to && frontier.admit(to));
  };
  const openings = starts
    .filter((start) => frontier.admit(start))
    .map((to): Move => ({ type: 'MOVE', edge: { seen: to.known, to } }));

  const adjacency = getAdjacencyMap(walker, {
    events: ({ context: { at } }) => (at ? movesFrom(at) : openings),
    serializeState: ({ context: { at } }) => at?.key ?? 'start',
    serializeEvent: ({ edge }) => edge.to?.key ?? '',
  });
  // The traversal goes breadth first, and enters each position once, so these routes are shortest.
  const arrivals = new Map(
    adjacencyMapToArray(adjacency).map(({ event }) => [event.edge.to, event]),
  );
  const routeTo = (last: Move): Move[] => {
    const route = [last];
    for (const { from } of route) if (from) route.push(arrivals.get(from) as Move);
    return route.reverse();
  };

  const entered = new Set(frontier.positions.flatMap(({ pair }) => pair.snapshot._nodes));
  // An eventless transition passes through states in which the machine never rests.
  for (const { source, target = [] } of firstMoves.keys()) {
    for (const node of [source, ...target]) entered.add(node);
  }
  const missedStates = nodes.slice(1).filter((node) => !entered.has(node));
  const missed = transitions.filter((transition) => !firstMoves.has(transition));
  return {
    id: explorer.machine.id,
    contract: explorer.contract,
    passed: faults.size + missedStates.length + missed.length === 0,
    states: { total: nodes.length - 1, missed: missedStates.map(({ path }) => path.join('.')) },
    transitions: { total: transitions.length, missed: missed.map(inWords) },
    paths: fewest([...firstMoves.values()].map(routeTo)).map(toPath),
    faults: [...faults].map(([fault, move]) => ({ fault, path: toPath(routeTo(move)) })),
  };
}

/** Leaves out each route whose transitions the longer ones take anyway. */
function fewest(routes: readonly Move[][]): Move[][] {
  const covered = new Set<AnyTransitionDefinition>();
  const addsSomething = (route: Move[]) => {
    const before = covered.size;
    for (const taken of route.flatMap(({ edge }) => edge.response?.taken ?? [])) covered.add(taken);
    return covered.size > before;
  };
  return routes.toReversed().filter(addsSomething).reverse();
}

function toPath(route: readonly Move[]): Path {
  return route.flatMap(({ from, edge: { seen, end, response } }) => {
    if (!from) return [];
    return {
      state: stateOf(from.pair),
      context: from.pair.snapshot.context,
      views: { mask: seen.mask, view: seen.view },
      ...(end && { callee: { id: end.table.name, output: end.snapshot.output } }),
      transitions: response?.taken.map((taken) => describeTransition(taken)) ?? [],
      action: response?.action,
      nextState: stateOf(response?.next ?? from.pair),
    };
  });
}

function stateOf({ snapshot }: Pair): string {
  return stateName(snapshot.value) || snapshot.machine.id;
}

function inWords(transition: AnyTransitionDefinition): string {
  const { event, guard = 'else', targets } = describeTransition(transition);
  const source = transition.source.path.join('.') || transition.source.key;
  return `${source} on ${event} [${guard}] to ${targets.join(', ') || source}`;
}
