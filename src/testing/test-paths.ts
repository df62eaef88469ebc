// A search of our own, because @xstate/graph picks each event of a path without regard to the
// steps before it. explorer.ts defines the terms.
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import type { Contract } from '../../machines/contracts/contract.ts';
import { type ChartTransition, describeTransition } from '../charts/chart.ts';
import { nodesUnder, transitionsOf } from '../engine/program/machine-structure.ts';
import { stateName } from '../engine/program/program.ts';
import { activeNodes } from '../engine/program/xstate-internals.ts';
import type { Views } from '../engine/readers/views.ts';
import { firstReaction } from '../engine/readers/xstate-reactions.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { MachineTable } from '../engine/tables/machine-table.ts';
import { declaredInputs } from '../engine/tables/start-states.ts';
import type { Action } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';
import { contractOf } from './contracts.ts';
import type { Edge, Explorer } from './explorer.ts';
import { explore } from './explorers.ts';
import { Frontier, type Position } from './frontier.ts';

export interface PathStep {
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

export type Path = readonly PathStep[];

export interface Coverage {
  readonly total: number;
  /** Those that no path reaches, in words. */
  readonly missed: readonly string[];
}

export interface PathReport {
  readonly id: string;
  readonly contract: Contract;
  /** The values of a team's signal, for `describeViews`. */
  readonly signals?: readonly unknown[];
  readonly passed: boolean;
  readonly states: Coverage;
  readonly transitions: Coverage;
  /** Together they take every transition that can be taken. */
  readonly paths: readonly Path[];
  /** Each with a shortest path, whose last step shows it. */
  readonly faults: readonly { readonly fault: string; readonly path: Path }[];
}

export interface PathOptions<TContext = never, TView = View> {
  /** By default a phase's own, or for any other machine that it starts as an instance does. */
  readonly contract?: Contract<TContext, TView>;
  /** Whether to check every position of the catalog's machines, as is done for all others. */
  readonly full?: boolean;
}

/**
 * Covers a machine's transitions with paths, and checks every step that it could take on the way.
 * The first report is the machine's own. The others are for its callees that are not in the catalog.
 */
export function testPaths(
  machine: AnyStateMachine,
  { contract = contractOf(machine), full = false }: PathOptions = {},
): [PathReport, ...PathReport[]] {
  const { explorer, ownCallees } = explore(machine, contract, full);
  const starts = explorer.starts();
  const startStates = new Set(starts.map(({ machineState }) => machineState));
  // The transitions that machines take as they start, before any step. Each search adds those of
  // its callees, which are searched after it, so that they count as covered there.
  const openings = new Set(
    declaredInputs(machine)
      .filter((input) => startStates.has(MachineTable.of(machine).start(input)))
      .flatMap((input) => firstReaction(machine, input).taken),
  );
  const reports: [PathReport] = [search(explorer, starts, openings)];
  for (const callee of ownCallees.values()) {
    reports.push(search(callee, [...callee.calledAt], openings));
  }
  // A quick search may miss a transition that can be taken, so only a full one may report it.
  const isInDoubt =
    reports.every(({ faults }) => faults.length === 0) && reports.some((r) => !r.passed);
  return isInDoubt && !full ? testPaths(machine, { contract, full: true }) : reports;
}

/** An edge with the position that it leaves. */
type Move = { readonly from: Position; readonly edge: Edge };

/** `openings` are the transitions that machines take as they start, before any step. */
function search(
  explorer: Explorer,
  starts: readonly Position[],
  openings: Set<AnyTransitionDefinition>,
): PathReport {
  const { budget, machine } = explorer;
  const team = declarationOf(machine)?.team;
  const nodes = nodesUnder(machine.root);
  const transitions = nodes.flatMap(transitionsOf);
  const firstMoves = new Map<AnyTransitionDefinition, Move>();
  const faults = new Map<string, Move>();
  const arrivals = new Map<Position, Move>();
  const frontier = new Frontier(budget);
  for (const start of starts) frontier.add(start);

  for (const [index, from] of frontier.positions.entries()) {
    if (index >= budget && firstMoves.size === transitions.length) break;
    for (const edge of explorer.edgesFrom(from)) {
      const move = { from, edge };
      const fault = edge.fault && `in ${stateOf(from.machineState)}, it ${edge.fault}`;
      if (fault && !faults.has(fault)) faults.set(fault, move);
      for (const taken of edge.reaction?.taken ?? []) {
        if (!firstMoves.has(taken)) firstMoves.set(taken, move);
      }
      for (const taken of edge.reaction?.takenByCallees ?? []) openings.add(taken);
      if (edge.to && frontier.add(edge.to)) arrivals.set(edge.to, move);
    }
  }

  // The search goes breadth first, and enters each position once, so these routes are shortest.
  const routeTo = (last: Move): Move[] => {
    const route = [last];
    for (const { from } of route) {
      const arrival = arrivals.get(from);
      if (arrival) route.push(arrival);
    }
    return route.reverse();
  };

  const isTaken = (each: AnyTransitionDefinition) => firstMoves.has(each) || openings.has(each);
  const entered = new Set([
    ...frontier.positions.flatMap(({ machineState }) => activeNodes(machineState.xstateSnapshot)),
    // An eventless transition passes through states in which the machine never rests.
    ...(starts.length > 0 ? withInitialStates(machine.root) : []),
    ...transitions
      .filter(isTaken)
      .flatMap(({ source, target = [] }) => [source, ...target.flatMap(withInitialStates)]),
  ]);
  for (const { parent } of entered) if (parent) entered.add(parent);
  const missedStates = nodes.slice(1).filter((node) => !entered.has(node));
  const missed = transitions.filter((transition) => !isTaken(transition));
  return {
    id: machine.id,
    contract: explorer.contract,
    ...(team && { signals: team.signals }),
    passed: faults.size + missedStates.length + missed.length === 0,
    states: { total: nodes.length - 1, missed: missedStates.map(({ path }) => path.join('.')) },
    transitions: { total: transitions.length, missed: missed.map(inWords) },
    paths: fewest([...firstMoves.values()].map(routeTo)).map(toPath),
    faults: [...faults].map(([fault, move]) => ({ fault, path: toPath(routeTo(move)) })),
  };
}

/** A state, and those inside it that are entered with it. */
function withInitialStates(node: AnyStateNode): AnyStateNode[] {
  const inner = node.type === 'parallel' ? Object.values(node.states) : node.initial.target;
  return [node, ...inner.flatMap(withInitialStates)];
}

/** Leaves out each route whose transitions the longer ones take anyway. */
function fewest(routes: readonly Move[][]): Move[][] {
  const covered = new Set<AnyTransitionDefinition>();
  const addsSomething = (route: Move[]) => {
    const before = covered.size;
    for (const taken of route.flatMap(({ edge }) => edge.reaction?.taken ?? [])) covered.add(taken);
    return covered.size > before;
  };
  return routes.toReversed().filter(addsSomething).reverse();
}

function toPath(route: readonly Move[]): Path {
  return route.map(({ from, edge: { seen, end, reaction } }) => ({
    state: stateOf(from.machineState),
    context: from.machineState.xstateSnapshot.context,
    views: { mask: seen.mask, view: seen.view, ...(seen.crowd && { crowd: seen.crowd }) },
    ...(end && { callee: { id: end.machine.id, output: end.xstateSnapshot.output } }),
    transitions: reaction?.taken.map((taken) => describeTransition(taken)) ?? [],
    action: reaction?.action,
    nextState: stateOf(reaction?.next ?? from.machineState),
  }));
}

function stateOf({ xstateSnapshot: snapshot }: MachineState): string {
  return stateName(snapshot.value) || snapshot.machine.id;
}

function inWords(transition: AnyTransitionDefinition): string {
  const { event, guard = 'else', targets } = describeTransition(transition);
  const source = transition.source.path.join('.') || transition.source.key;
  return `${source} on ${event} [${guard}] to ${targets.join(', ') || source}`;
}
