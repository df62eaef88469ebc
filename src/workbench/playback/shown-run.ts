import type { Atom } from '../../../machines/builder/domain.ts';
import { type AlgorithmChoice, chooseProgram } from '../../algorithms/choose.ts';
import type { Program } from '../../engine/program/program.ts';
import type { Ending } from '../../engine/simulation/ending.ts';
import { tableEngine } from '../../engine/simulation/engines.ts';
import { type Checkpoint, Simulation } from '../../engine/simulation/simulation.ts';
import type { TableAgent } from '../../engine/tables/table-agent.ts';
import type { World } from '../../environment/world.ts';
import { isInputError } from '../../errors.ts';
import type { Instance } from '../../instances/instance.ts';
import { signalNamer } from '../frames.ts';
import { DEAD_END } from './dead-end.ts';
import type { BeforeStep } from './retrace.ts';

/**
 * A simulation as the player moves through it. A machine's fault ends it, and leaves its steps in
 * place. In a team a turn without a step can change a signal, so there the player goes by turns.
 */
export class ShownRun {
  readonly simulation: Simulation<TableAgent>;
  readonly nameSignal: (value: Atom) => Atom;
  /** What the machine or its goal threw, if that ended the run. */
  fault: Error | undefined;
  /** A restored run finds a loop at another step than a straight one, so only the latter may say. */
  endsAtLoops = true;
  #deadEnd = Number.POSITIVE_INFINITY;

  constructor(instance: Instance, algorithm: AlgorithmChoice) {
    const program = chooseProgram(algorithm, instance);
    this.simulation = new Simulation(tableEngine, program, instance);
    this.nameSignal = signalNamer(program.machine);
    if (algorithm === 'auto') this.simulation.endIfSolved();
  }

  /** The steps so far, or in a team the turns. */
  get steps(): number {
    const { simulation } = this;
    return simulation.isTeam ? simulation.turns : simulation.steps;
  }

  get ending(): Ending | undefined {
    return this.simulation.ending;
  }

  get program(): Program {
    return this.simulation.program;
  }

  get world(): World {
    return this.simulation.world;
  }

  /** Makes the run end after this turn, as a dead end. */
  endAtDeadEnd(turn: number): void {
    this.#deadEnd = turn;
    this.advance(0);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = Math.min(this.steps + count, this.#deadEnd);
    try {
      while (!this.ending && this.steps < goal) this.#advanceOnce(goal - this.steps);
      if (this.steps === this.#deadEnd) this.simulation.ending ??= DEAD_END;
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.fault = error;
      this.simulation.ending = { outcome: 'rejected', halted: false, error: error.message };
    }
  }

  /** All that decides the next step, or in a team the next turn. */
  beforeStep(): BeforeStep {
    const { simulation, world, steps } = this;
    const body = world.body(simulation.nextAgent());
    const crowd = world.crowdAround(body);
    return {
      steps,
      stepsTaken: simulation.steps,
      agent: body.index,
      states: simulation.agent(body.index).states(),
      view: world.look(body, crowd),
      crowd: simulation.isTeam ? crowd : undefined,
      counter: body.counter,
    };
  }

  save(): Checkpoint & { readonly position: number } {
    return { ...this.simulation.save(), position: this.steps };
  }

  #advanceOnce(count: number): void {
    const { simulation, steps: before } = this;
    if (simulation.isTeam) simulation.advanceTurns(count);
    else simulation.advance(count);
    const loop = simulation.ending?.loop;
    const canGoOn = loop && loop.kind !== 'endless-turn' && this.steps > before;
    if (canGoOn && !this.endsAtLoops) simulation.ending = undefined;
  }
}
