import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { programOf } from '../engine/program/program.ts';
import { watchingOutsideInput } from '../engine/readers/replaced-globals.ts';
import { allCases } from '../engine/readers/view-classes.ts';
import { flatCases } from '../engine/tables/flat-cases.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { MachineTable } from '../engine/tables/machine-table.ts';
import { startStates } from '../engine/tables/start-states.ts';
import type { Aid } from '../lattice/action.ts';
import { allStates, chartOf } from './chart.ts';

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

/** What can follow from one first machine state. */
interface Reach {
  /** One final machine state for each output. */
  readonly ends: readonly MachineState[];
  /** Without the final machine states, which return at once. */
  readonly stacks: number;
}

const reaches = new WeakMap<MachineState, Reach>();
const successors = new WeakMap<MachineState, ReadonlySet<MachineState>>();

/** Counts a machine's memory. Throws a `MachineError` if it has no bound. */
export function audit(machine: AnyStateMachine): Audit {
  const machineStates = reachableStates(machine);
  const stacks =
    summarise(machineStates).stacks + machineStates.filter(({ isFinal }) => isFinal).length;
  return {
    states: allStates(chartOf(machine)).filter(({ states }) => states.length === 0).length,
    domains: domainsOf(machine, machineStates),
    pairs: machineStates.length,
    bits: bitsFor(machineStates.length),
    stacks,
    stackBits: bitsFor(stacks),
    aid: programOf(machine).aid,
  };
}

/** The machine states that some input and some sequence of views lead to. */
export function reachableStates(machine: AnyStateMachine): MachineState[] {
  return statesFrom(startStates(MachineTable.of(machine)));
}

export function statesFrom(starts: readonly MachineState[]): MachineState[] {
  const machineStates = new Set(starts);
  watchingOutsideInput(() => {
    for (const machineState of machineStates) {
      if (!machineState.isFinal)
        for (const next of successorsOf(machineState)) machineStates.add(next);
    }
  });
  return [...machineStates];
}

/** One final machine state for each output with which a call can end, whatever it is shown. */
export function endsOf(start: MachineState): readonly MachineState[] {
  return reachOfCallee(start).ends;
}

function summarise(machineStates: readonly MachineState[]): Reach {
  const ends = new Map<number, MachineState>();
  let stacks = 0;
  for (const machineState of machineStates) {
    if (machineState.isFinal) ends.set(machineState.outputId, machineState);
    else stacks += machineState.callee ? reachOfCallee(machineState.callee).stacks : 1;
  }
  return { ends: [...ends.values()], stacks };
}

function reachOfCallee(start: MachineState): Reach {
  const reach = reaches.get(start) ?? summarise(statesFrom([start]));
  reaches.set(start, reach);
  return reach;
}

function successorsOf(machineState: MachineState): ReadonlySet<MachineState> {
  const next =
    successors.get(machineState) ??
    new Set(
      machineState.callee
        ? endsOf(machineState.callee).map((end) => machineState.resume(end))
        : (
            flatCases(machineState) ??
            allCases(machineState.machine, (view) => machineState.ask(view))
          ).map(({ answer }) => answer.next),
    );
  successors.set(machineState, next);
  return next;
}

function domainsOf(
  machine: AnyStateMachine,
  machineStates: readonly MachineState[],
): Audit['domains'] {
  const declared = declarationOf(machine)?.memory;
  if (declared) {
    return Object.fromEntries(Object.entries(declared).map(([field, d]) => [field, d.values]));
  }
  const held = new Map<string, Map<string, unknown>>();
  for (const [field, value] of machineStates.flatMap(({ snapshot }) =>
    Object.entries(snapshot.context),
  )) {
    held.set(field, (held.get(field) ?? new Map()).set(JSON.stringify(value), value));
  }
  return Object.fromEntries([...held].map(([field, values]) => [field, [...values.values()]]));
}

function bitsFor(count: number): number {
  return Math.ceil(Math.log2(count));
}
