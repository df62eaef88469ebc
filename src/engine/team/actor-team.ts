import type { Body } from '../../environment/body.ts';
import type { Configuration } from '../../environment/world.ts';
import type { Action } from '../../lattice/action.ts';
import { ActorSystem, type InspectOptions } from '../actors/actor-system.ts';
import type { AgentActor } from '../actors/agent-actor.ts';
import { type Label, PhaseLabels } from '../program/phase-counter.ts';
import type { Frame, Program } from '../program/program.ts';
import { signalIn, type TeamOptions, TeamSimulation } from './team-simulation.ts';

/** Runs a team as real XState actors, all under one environment. */
export class ActorTeam extends TeamSimulation {
  readonly #system: ActorSystem;

  constructor(program: Program, start: Configuration, options: TeamOptions & InspectOptions = {}) {
    super(program, start, options, new PhaseLabels());
    const { labels } = this.phaseCounter;
    this.#system = new ActorSystem(program, this.world.bodies.length, labels, options);
    this.begin();
  }

  stack(agent = 0): Frame[] {
    return this.#actorOf(agent).stack();
  }

  output(): unknown {
    return this.#actorOf(0).output();
  }

  hasHalted(agent: number): boolean {
    return this.#actorOf(agent).hasHalted;
  }

  controlState(agent: number): string {
    return this.#actorOf(agent).controlState();
  }

  protected labelOf(agent: number): Label {
    return this.#actorOf(agent).labelAmong(this.phaseCounter.labels);
  }

  protected signalOf(agent: number): number {
    return signalIn(this.stack(agent)) ?? 0;
  }

  protected cycle(body: Body): Action | undefined {
    const crowd = this.world.crowdAround(body);
    return this.#system.look({
      agent: body.index,
      view: this.world.look(body, crowd),
      crowd,
      steps: this.steps,
      perform: (action, label) => this.perform(body, action, label),
    });
  }

  #actorOf(agent: number): AgentActor {
    return this.#system.agents[agent] as AgentActor;
  }
}
