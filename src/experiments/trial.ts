import { type AlgorithmChoice, programFor } from '../algorithms/choose.ts';
import type { Program } from '../engine/program.ts';
import type { Ending, SimulationOptions } from '../engine/simulation.ts';
import { TableSimulation } from '../engine/table-simulation.ts';
import { isInputError } from '../errors.ts';
import { factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { findProblems } from '../instances/validate.ts';

/**
 * Runs a valid instance with every check, but without the cost of a result.
 * It is `rejected` if the machine or its goal throws, or is refused on the way.
 */
export function trial(program: Program, instance: Instance, options?: SimulationOptions): Ending {
  try {
    const simulation = new TableSimulation(program, instance, options);
    simulation.advance();
    return simulation.ending as Ending;
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { outcome: 'rejected', halted: false, error: error.message };
  }
}

/** How an algorithm fails on an instance; undefined if it solves it, or need not. */
export function failureOn(choice: AlgorithmChoice, instance: Instance, maxSteps?: number) {
  if (findProblems(instance).length > 0) return undefined;
  const facts = factsOf(instance);
  const program = facts.m > 0 || facts.isBare ? programFor(choice, facts) : undefined;
  const ending = program && trial(program, instance, { maxSteps });
  return ending?.outcome === 'solved' ? undefined : ending;
}
