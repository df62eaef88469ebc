import type { Configuration } from '../../environment/world.ts';
import { isStep, letterOf } from '../../lattice/action.ts';
import { ActorSystem, type InspectOptions } from '../actors/actor-system.ts';
import type { AgentActor } from '../actors/agent-actor.ts';
import { PhaseLabels } from '../program/phase-counter.ts';
import type { Frame, Program } from '../program/program.ts';
import type { MachineState } from '../tables/machine-state.ts';
import { Simulation, type SimulationOptions } from './simulation.ts';

export interface ActorSimulationOptions extends SimulationOptions, InspectOptions {}

/** Runs a machine as real XState actors, with the environment as a service. */
export class ActorSimulation extends Simulation {
  readonly #system: ActorSystem;
  readonly #agent: AgentActor;

  constructor(program: Program, start: Configuration, options: ActorSimulationOptions = {}) {
    super(program, start, options, new PhaseLabels());
    this.#system = new ActorSystem(program, 1, this.phaseCounter.labels, options);
    this.#agent = this.#system.agents[0] as AgentActor;
    if (this.#agent.hasHalted) this.conclude(undefined, true);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    while (!this.ending && this.steps < goal) this.cycle();
  }

  /** One look, and its action if it has one. */
  cycle(): void {
    if (this.ending) return;
    const action = this.#system.look({
      agent: 0,
      view: this.world.look(),
      crowd: 0,
      steps: this.steps,
      perform: (asked, label) => {
        if (this.perform(asked, label) && isStep(asked)) this.onActions?.(letterOf(asked));
      },
    });
    if (!this.ending) this.conclude(action, this.#agent.hasHalted);
  }

  get phase(): string {
    const { labels } = this.phaseCounter;
    return labels.phaseOf(this.#agent.labelAmong(labels));
  }

  states(): MachineState[] {
    return this.#agent.tableCheck?.states() ?? [];
  }

  stack(): Frame[] {
    return this.#agent.stack();
  }

  output(): unknown {
    return this.#agent.output();
  }

  controlState(): string {
    return this.#agent.controlState();
  }
}
