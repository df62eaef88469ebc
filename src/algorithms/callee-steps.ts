import type { AnyStateMachine } from 'xstate';
import { calleesOf, machinesUnder } from '../engine/program/machine-structure.ts';
import { phasesOf, type Subphases } from '../engine/program/phase-counter.ts';
import type { Simulation } from '../engine/simulation/simulation.ts';
import { ALGORITHMS } from './built-in.ts';

// A user's machine that both looks and invokes is a single phase, which would leave its whole run
// in one colour. So pictures, the timeline and reports show each of its callees as `Phase/Callee`.

type Steps = Readonly<Record<string, number>>;

let builtInPhases: ReadonlySet<string> | undefined;

/** The built-in phases are shown whole, as the paper has them. */
function showsCallees(phase: string): boolean {
  builtInPhases ??= new Set(ALGORITHMS.flatMap(({ machine }) => phasesOf(machine)));
  return !builtInPhases.has(phase);
}

export function callName(phase: string, callee: string): string {
  return `${phase}/${callee}`;
}

/** The calls that can be shown apart in a run of this machine. */
export function shownCallsOf(machine: AnyStateMachine): [phase: string, callee: string][] {
  const phases = phasesOf(machine).filter(showsCallees);
  return machinesUnder(machine)
    .filter(({ id }) => phases.includes(id))
    .flatMap((phase) => calleesOf(phase).map(({ id }): [string, string] => [phase.id, id]));
}

/** The running phase, with the machine that it is calling if that is shown apart. */
export function shownPhase(simulation: Simulation, agent = 0): string {
  const phase = simulation.phaseOf(agent);
  if (!showsCallees(phase)) return phase;
  const running = simulation
    .agent(agent)
    .stack()
    .map(({ machine }) => machine.id);
  const callee = running[running.indexOf(phase) + 1];
  return callee === undefined ? phase : callName(phase, callee);
}

/** The steps by phase, with those of callees taken out and listed after it. The sum is the same. */
export function splitByCallee(phases: Steps, subphases: Subphases): Steps {
  const callees = new Map(Object.entries(subphases).filter(([phase]) => showsCallees(phase)));
  const parts = Object.entries(phases).flatMap(([phase, steps]): [string, number][] => {
    const calls = Object.entries(callees.get(phase) ?? {});
    const own = calls.reduce((left, [, part]) => left - part, steps);
    return [
      [phase, own],
      ...calls.map(([id, part]): [string, number] => [callName(phase, id), part]),
    ];
  });
  return Object.fromEntries(parts.filter(([, steps]) => steps > 0));
}
