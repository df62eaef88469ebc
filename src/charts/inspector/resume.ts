import type { AnyActorScope, AnyStateMachine, Snapshot } from 'xstate';
import type { Frame } from '../../engine/program/program.ts';
import {
  ActorSimulation,
  type ActorSimulationOptions,
} from '../../engine/single-agent/actor-simulation.ts';
import type { Simulation } from '../../engine/single-agent/simulation.ts';

/**
 * Continues a run as real actors, from where the table engine has brought it. A frame names one
 * state, so the program's machines must be flat, as the paper's are.
 */
export function resumeAsActors(from: Simulation, options: ActorSimulationOptions): ActorSimulation {
  const { program, world } = from;
  const snapshot = persisted(from.stack());
  const machine: AnyStateMachine = Object.create(program.machine, {
    getInitialSnapshot: {
      value: (scope: AnyActorScope) => program.machine.restoreSnapshot(snapshot, scope),
    },
  });
  const simulation = new ActorSimulation({ ...program, machine }, world.configuration(), options);
  simulation.steps = from.steps;
  return simulation;
}

function persisted([frame, ...inner]: readonly Frame[]): Snapshot<unknown> {
  const [call] = frame?.machine.states[frame.state]?.invoke ?? [];
  const children = call ? { [call.id]: { src: call.src, snapshot: persisted(inner) } } : {};
  const snapshot = { status: 'active', output: undefined, error: undefined } as const;
  return Object.assign(snapshot, { value: frame?.state, context: frame?.context, children });
}
