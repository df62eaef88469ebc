import type { AnyActorScope, AnyStateMachine, Snapshot } from 'xstate';
import type { InspectOptions } from '../../engine/actors/actor-system.ts';
import type { Frame } from '../../engine/program/program.ts';
import { actorEngine } from '../../engine/simulation/engines.ts';
import { Simulation } from '../../engine/simulation/simulation.ts';
import type { RunFields } from '../../instances/instance.ts';

/**
 * Continues a single agent's run as real actors, from where the table engine has brought it. A frame names one
 * state, so the program's machines must be flat, as the paper's are.
 */
export function resumeAsActors(
  from: Simulation,
  options: InspectOptions,
  limits?: RunFields['limits'],
): Simulation {
  const { program, world } = from;
  const snapshot = persisted(from.agent().stack());
  const machine: AnyStateMachine = Object.create(program.machine, {
    getInitialSnapshot: {
      value: (scope: AnyActorScope) => program.machine.restoreSnapshot(snapshot, scope),
    },
  });
  const simulation = new Simulation(
    actorEngine(options),
    // Invariants would take this moment for the start of the run.
    { ...program, machine, invariants: undefined },
    { ...world.configuration(), limits },
  );
  simulation.steps = from.steps;
  return simulation;
}

function persisted([frame, ...inner]: readonly Frame[]): Snapshot<unknown> {
  const [call] = frame?.machine.states[frame.state]?.invoke ?? [];
  const children = call ? { [call.id]: { src: call.src, snapshot: persisted(inner) } } : {};
  const snapshot = { status: 'active', output: undefined, error: undefined } as const;
  return Object.assign(snapshot, { value: frame?.state, context: frame?.context, children });
}
