import { type AlgorithmChoice, chooseProgram } from '../../algorithms/choose.ts';
import { TableSimulation } from '../../engine/table-simulation.ts';
import { isInputError } from '../../errors.ts';
import { factsOf } from '../../instances/facts.ts';
import type { Instance } from '../../instances/instance.ts';

/** A run that is there to be looked at: a machine's fault ends it, and leaves its steps in place. */
export class ShownSimulation extends TableSimulation {
  /** What the machine or its goal threw, if that ended the run. */
  fault: Error | undefined;
  /** A restored run finds a loop at another step than a straight one, so only the latter may say. */
  endsAtLoops = true;

  constructor(instance: Instance, algorithm: AlgorithmChoice, maxSteps?: number) {
    super(chooseProgram(algorithm, factsOf(instance)), instance, { maxSteps });
    if (algorithm === 'auto') this.endIfSolved();
  }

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
