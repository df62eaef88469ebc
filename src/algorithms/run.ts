import { anything, aWholeNumber, checkKnownOptions } from '../argument-checks.ts';
import { unwrapModule } from '../engine/program/machine-module.ts';
import {
  ENGINE_OPTIONS,
  type EngineOptions,
  type PublicOptions,
  Run,
  type RunResult,
} from '../engine/run.ts';
import type { Configuration } from '../environment/configuration.ts';
import {
  type BasicInstance,
  completeInstance,
  type Instance,
  type InstanceLike,
  type TeamLike,
} from '../instances/instance.ts';
import { withSettings } from '../instances/run-settings.ts';
import { validateInstance } from '../instances/validate.ts';
import { type AlgorithmChoice, chooseProgram, type WithModule } from './choose.ts';

export interface StartOptions extends EngineOptions {
  readonly algorithm?: AlgorithmChoice;
  /** Seats more agents on distinct tiles, drawn from `seed`, until there are this many. */
  readonly agents?: number;
  /** Whether the result of `run` holds the `configuration` in which the run ends. */
  readonly configuration?: boolean;
}

export interface RunOptions extends PublicOptions<StartOptions> {}

type WithActions = { readonly actions: string };
type WithConfiguration = { readonly configuration: Configuration };

/** Sets a run up. Throws an `InputError` if the instance is invalid or is not admitted. */
export function startRun(given: InstanceLike | TeamLike, options: StartOptions = {}): Run {
  const instance = completeInstance(given);
  validateInstance(instance);
  return startValidRun(instance, options);
}

/** For an instance that has been validated already, which at a million tiles takes seconds. */
export function startValidRun(given: Instance, options: StartOptions): Run {
  const { algorithm = 'auto', agents, seed } = options;
  const instance = withSettings(given, { agents, seed });
  const started = new Run(chooseProgram(algorithm, instance), instance, options);
  if (algorithm === 'auto') started.simulation.endIfSolved();
  return started;
}

/**
 * Runs an algorithm to its end. Throws an `InputError` if the instance is invalid or not admitted.
 *
 * @example
 * const { outcome, steps } = run(instance, { algorithm: 'shuttle' });
 */
export function run(
  instance: InstanceLike | TeamLike | BasicInstance,
  options: WithModule<RunOptions> & { readonly actions: true; readonly configuration: true },
): RunResult & WithActions & WithConfiguration;
export function run(
  instance: InstanceLike | TeamLike | BasicInstance,
  options: WithModule<RunOptions> & { readonly configuration: true },
): RunResult & WithConfiguration;
export function run(
  instance: InstanceLike | TeamLike | BasicInstance,
  options: WithModule<RunOptions> & { readonly actions: true },
): RunResult & WithActions;
export function run(
  instance: InstanceLike | TeamLike | BasicInstance,
  options?: WithModule<RunOptions>,
): RunResult;
// `Parameters<typeof run>` reads the last signature, whose instance has always had an `agent`.
export function run(instance: InstanceLike, options?: RunOptions): RunResult;
export function run(
  instance: InstanceLike | TeamLike,
  options: WithModule<RunOptions> = {},
): RunResult & Partial<WithConfiguration> {
  // `map` passes an index, which has always been ignored.
  if (typeof options !== 'number')
    checkKnownOptions('run', options, {
      algorithm: anything,
      agents: aWholeNumber(1),
      configuration: anything,
      ...ENGINE_OPTIONS,
    });
  const started = startRun(instance, { ...options, algorithm: unwrapModule(options.algorithm) });
  const result = started.finish();
  if (!options.configuration) return result;
  return { ...result, configuration: started.simulation.configuration() };
}
