import { type AlgorithmChoice, needsTarget, programFor } from '../algorithms/choose.ts';
import { DEFAULT_MAX_STATES } from '../engine/schedules/every-schedule.ts';
import { isInputError } from '../errors.ts';
import { factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { shrink } from './shrink/shrink.ts';
import { type Failure, failureOf, programOn, type TrialResult, trial } from './trial.ts';

/**
 * A smaller instance that fails for the same cause. With `maxStates`, it may do so in another order
 * of turns. A machine that keeps state outside may not fail twice, and its failure then stays as it is.
 */
export function shrinkFailure(
  failure: Failure,
  choice: AlgorithmChoice,
  maxStates?: number,
): Failure {
  const first = programFor(choice, factsOf(failure.instance));
  const again = first && trial(first, failure.instance, { maxStates });
  if (again?.outcome !== failure.outcome) return failure;
  const cause = causeOf(again);
  // Each candidate that does not fail is explored up to the cap, so their states are bounded in all.
  let statesLeft = 2 * Math.max(maxStates ?? 0, DEFAULT_MAX_STATES);
  let smallest = failure;
  const failsAlike = (instance: Instance) => {
    const program = statesLeft > 0 && programUnlessThrown(choice, instance);
    if (!program) return false;
    const result = trial(program, instance, { maxStates });
    statesLeft -= result.states ?? 0;
    if (causeOf(result) !== cause) return false;
    smallest = failureOf(program, instance, result);
    return true;
  };
  // A target that the machine cannot see would only keep the tiles from shrinking.
  const { instance } = failure;
  const bare = { ...instance, target: [] };
  const dropsTarget = instance.target.length > 0 && !needsTarget(choice) && failsAlike(bare);
  shrink(dropsTarget ? bare : instance, failsAlike);
  return smallest;
}

/** A user's `admits` may throw on a shape that is smaller than any it expects. The failure must not be lost. */
function programUnlessThrown(choice: AlgorithmChoice, instance: Instance) {
  try {
    return programOn(choice, instance);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return undefined;
  }
}

/** Equal for two failures that break the same rule, whatever their steps, nodes and agents. */
function causeOf({ outcome, exit, refused, loop, invariant, error = '' }: TrialResult): string {
  const thrown = outcome === 'rejected' && error.replace(/-?\d+/g, '');
  return JSON.stringify([outcome, exit, refused?.rule, loop?.kind, invariant, thrown]);
}
