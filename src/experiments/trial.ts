import { type AlgorithmChoice, programFor } from '../algorithms/choose.ts';
import { isMeantFor } from '../engine/program/claims.ts';
import { isTeam, type Program } from '../engine/program/program.ts';
import { everySchedule, type FailingSchedule } from '../engine/schedules/every-schedule.ts';
import type { Ending } from '../engine/simulation/ending.ts';
import { tableEngine } from '../engine/simulation/engines.ts';
import { Simulation } from '../engine/simulation/simulation.ts';
import type { Grid } from '../environment/grid.ts';
import { isInputError } from '../errors.ts';
import { factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { orientationsOf } from '../instances/orientations.ts';
import { findProblems } from '../instances/validate.ts';

export interface TrialOptions {
  /** If given, every order of turns is explored, up to so many states. */
  readonly maxStates?: number;
  /** The grid of a finished trial, to be reused. */
  readonly grid?: Grid;
}

/** How a run ends, or what exploring every order of turns has shown. */
export interface TrialResult extends Partial<Omit<FailingSchedule, 'outcome'>> {
  readonly outcome: FailingSchedule['outcome'] | 'stallable' | 'undecided';
  /** For a stall: the turns that repeat after the schedule. */
  readonly cycle?: readonly number[];
  /** The states explored. */
  readonly states?: number;
  /** The steps of a single run. */
  readonly steps?: number;
}

/** An instance that is not solved, and how its run ends. */
export interface Failure {
  /** It holds the seed, the order of turns and any limit, so that it fails again as it is. */
  readonly instance: Instance;
  readonly outcome: string;
  /** The final state, if the machine halted. */
  readonly exit?: string;
  readonly error?: string;
  /** With `illegal-move`: the claim of a user's invariant, if that is what broke. */
  readonly invariant?: string;
  /** The seed of a team's order of turns. Under every schedule, the instance has a `schedule` instead. */
  readonly seed?: number;
}

/**
 * Runs a valid instance with every check, but without the cost of a result.
 * It is `rejected` if the machine or its goal throws, or is refused on the way.
 */
export function trial(
  program: Program,
  instance: Instance,
  options: TrialOptions = {},
): TrialResult {
  try {
    if (options.maxStates !== undefined) {
      const { verdict, ...found } = everySchedule(program, instance, options.maxStates);
      return { outcome: verdict, ...found } as TrialResult;
    }
    const simulation = new Simulation(tableEngine, program, instance, options);
    simulation.advance();
    // A spread here would take a twentieth of an exhaustive verification.
    return Object.assign({ steps: simulation.steps }, simulation.ending as Ending);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { outcome: 'rejected', error: error.message };
  }
}

/** What a report keeps of a run that is not solved. */
export function failureOf(program: Program, instance: Instance, result: TrialResult): Failure {
  const { outcome, exit, error, invariant } = result;
  const kept = instanceToKeep(program, instance, result);
  return {
    instance: kept,
    outcome,
    ...(exit !== undefined && { exit }),
    error,
    ...(invariant !== undefined && { invariant }),
    ...(kept.seed !== undefined && { seed: kept.seed }),
  };
}

/** The instance with all that it needs to end in the same way again, and with nothing more. */
export function instanceToKeep(program: Program, given: Instance, result: TrialResult): Instance {
  const { outcome, schedule, cycle } = result;
  const hasOwnCompass = program.variant.compass === 'own';
  const instance = hasOwnCompass ? { ...given, orientations: orientationsOf(given) } : given;
  const {
    seed = 1,
    order = 'random',
    limits,
    schedule: _schedule,
    cycle: _cycle,
    ...rest
  } = instance;
  if (!isTeam(program, instance)) return outcome === 'step-limit' ? { ...rest, limits } : rest;
  if (!schedule) return { ...instance, seed, order };
  // In a fixed order, a run from a dead end is seen to loop. In a random one, it only meets its limit.
  return {
    ...rest,
    schedule,
    ...(cycle && { cycle }),
    ...(outcome === 'dead-end' && { order: 'fixed' }),
  };
}

/** Whether the machine threw or was refused. That is bad input, and ends a verification. */
export function isRejection(ending: Pick<Failure, 'outcome'> | undefined): boolean {
  return ending?.outcome === 'rejected';
}

/** The program that must solve an instance, unless that is invalid, solved already or not admitted. */
export function programOn(choice: AlgorithmChoice, instance: Instance): Program | undefined {
  if (findProblems(instance).length > 0) return undefined;
  const facts = factsOf(instance);
  const program = facts.m > 0 || facts.isBare ? programFor(choice, facts) : undefined;
  return program && isMeantFor(program, instance) ? program : undefined;
}
