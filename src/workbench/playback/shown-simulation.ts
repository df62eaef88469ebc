import { type AlgorithmChoice, chooseProgram } from '../../algorithms/choose.ts';
import { isTeam } from '../../engine/program/program.ts';
import { TableSimulation } from '../../engine/single-agent/table-simulation.ts';
import { isInputError } from '../../errors.ts';
import { factsOf } from '../../instances/facts.ts';
import type { Instance } from '../../instances/instance.ts';
import { ShownTeam } from './shown-team.ts';

/** A run that is there to be looked at: a machine's fault ends it, and leaves its steps in place. */
export class ShownSimulation extends TableSimulation {
  /** What the machine or its goal threw, if that ended the run. */
  fault: Error | undefined;
  /** A restored run finds a loop at another step than a straight one, so only the latter may say. */
  endsAtLoops = true;

  override advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    try {
      while (!this.ending && this.steps < goal) this.#advanceOnce(goal - this.steps);
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.fault = error;
      this.ending = { outcome: 'rejected', halted: false, error: error.message };
    }
  }

  #advanceOnce(count: number): void {
    const before = this.steps;
    super.advance(count);
    const isPassedOver = !this.endsAtLoops && this.steps > before;
    if (isPassedOver && this.ending?.outcome === 'looping') this.ending = undefined;
  }
}

export type Shown = ShownSimulation | ShownTeam;

export function startShown(
  instance: Instance,
  algorithm: AlgorithmChoice,
  limits: { readonly maxSteps?: number; readonly maxRounds?: number },
): Shown {
  const program = chooseProgram(algorithm, factsOf(instance));
  const { seed, schedule } = instance;
  const shown = isTeam(program, instance)
    ? new ShownTeam(program, instance, { ...limits, seed, schedule })
    : new ShownSimulation(program, instance, limits);
  if (algorithm === 'auto') (shown instanceof ShownTeam ? shown.team : shown).endIfSolved();
  return shown;
}
