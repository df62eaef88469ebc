import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { programOf } from '../engine/program/program.ts';
import { watchingOutsideInput } from '../engine/readers/outside-input.ts';
import { allCases } from '../engine/readers/view-classes.ts';
import { flatCases } from '../engine/tables/flat-cases.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { MachineTable } from '../engine/tables/machine-table.ts';
import type { Aid } from '../lattice/action.ts';
import { allStates, chartOf } from './chart.ts';
import { startPairs } from './responses.ts';

/** How much a machine can remember, whatever its input is and whatever it is shown. */
export interface Audit {
  /** The control states of its own chart. */
  readonly states: number;
  /** The values of each context field: those declared, or else those that it ever holds. */
  readonly domains: Readonly<Record<string, readonly unknown[]>>;
  /** The (state, context) pairs that it can reach. */
  readonly pairs: number;
  readonly bits: number;
  /** The call stacks that it can reach: its own pair with that of each machine running under it. */
  readonly stacks: number;
  readonly stackBits: number;
  /** What it has beyond that memory. */
  readonly aid: Aid;
}

/** What can follow from one first pair. */
interface Reach {
  /** One final pair for each output. */
  readonly ends: readonly MachineState[];
  /** Without the final pairs, which return at once. */
  readonly stacks: number;
}

const reaches = new WeakMap<MachineState, Reach>();
const successors = new WeakMap<MachineState, ReadonlySet<MachineState>>();

/** Counts a machine's memory. Throws a `MachineError` if it has no bound. */
export function audit(machine: AnyStateMachine): Audit {
  const pairs = reachablePairs(machine);
  const stacks = summarise(pairs).stacks + pairs.filter(({ isFinal }) => isFinal).length;
  return {
    states: allStates(chartOf(machine)).filter(({ states }) => states.length === 0).length,
    domains: domainsOf(machine, pairs),
    pairs: pairs.length,
    bits: bitsFor(pairs.length),
    stacks,
    stackBits: bitsFor(stacks),
    aid: programOf(machine).aid,
  };
}

/** The pairs that some input and some sequence of views lead to. */
export function reachablePairs(machine: AnyStateMachine): MachineState[] {
  return pairsFrom(startPairs(MachineTable.of(machine)));
}

export function pairsFrom(starts: readonly MachineState[]): MachineState[] {
  const pairs = new Set(starts);
  watchingOutsideInput(() => {
    for (const pair of pairs) {
      if (!pair.isFinal) for (const next of successorsOf(pair)) pairs.add(next);
    }
  });
  return [...pairs];
}

/** One final pair for each output with which a call can end, whatever it is shown. */
export function endsOf(start: MachineState): readonly MachineState[] {
  return reachOfCallee(start).ends;
}

function summarise(pairs: readonly MachineState[]): Reach {
  const ends = new Map<number, MachineState>();
  let stacks = 0;
  for (const pair of pairs) {
    if (pair.isFinal) ends.set(pair.outputId, pair);
    else stacks += pair.callee ? reachOfCallee(pair.callee).stacks : 1;
  }
  return { ends: [...ends.values()], stacks };
}

function reachOfCallee(start: MachineState): Reach {
  const reach = reaches.get(start) ?? summarise(pairsFrom([start]));
  reaches.set(start, reach);
  return reach;
}

function successorsOf(pair: MachineState): ReadonlySet<MachineState> {
  const next =
    successors.get(pair) ??
    new Set(
      pair.callee
        ? endsOf(pair.callee).map((end) => pair.resume(end))
        : (flatCases(pair) ?? allCases(pair.machine, (view) => pair.ask(view))).map(
            ({ answer }) => answer.next,
          ),
    );
  successors.set(pair, next);
  return next;
}

function domainsOf(machine: AnyStateMachine, pairs: readonly MachineState[]): Audit['domains'] {
  const declared = declarationOf(machine)?.memory;
  if (declared) {
    return Object.fromEntries(Object.entries(declared).map(([field, d]) => [field, d.values]));
  }
  const held = new Map<string, Map<string, unknown>>();
  for (const [field, value] of pairs.flatMap(({ snapshot }) => Object.entries(snapshot.context))) {
    held.set(field, (held.get(field) ?? new Map()).set(JSON.stringify(value), value));
  }
  return Object.fromEntries([...held].map(([field, values]) => [field, [...values.values()]]));
}

function bitsFor(count: number): number {
  return Math.ceil(Math.log2(count));
}
