import { type EngineOptions, Run, type RunResult } from '../engine/run.ts';
import { factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { validateInstance } from '../instances/validate.ts';
import { type AlgorithmChoice, chooseProgram } from './choose.ts';

export interface RunOptions extends EngineOptions {
  readonly algorithm?: AlgorithmChoice;
}

/** Sets a run up. Throws an `InputError` if the instance is invalid or is not admitted. */
export function startRun(instance: Instance, options: RunOptions = {}): Run {
  validateInstance(instance);
  return startValidRun(instance, options);
}

/** For an instance that has been validated already, which at a million tiles takes seconds. */
export function startValidRun(instance: Instance, options: RunOptions): Run {
  const { algorithm = 'auto' } = options;
  const started = new Run(chooseProgram(algorithm, factsOf(instance)), instance, options);
  if (algorithm === 'auto') started.simulation.endIfSolved();
  return started;
}

/** Runs an algorithm to its end. Throws an `InputError` if the instance is invalid or not admitted. */
export function run(
  instance: Instance,
  options: RunOptions & { readonly actions: true },
): RunResult & { readonly actions: string };
export function run(instance: Instance, options?: RunOptions): RunResult;
export function run(instance: Instance, options: RunOptions = {}): RunResult {
  return startRun(instance, options).finish();
}
