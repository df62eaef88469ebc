import { type AlgorithmChoice, programFor } from '../algorithms/choose.ts';
import { isTeam, type Program } from '../engine/program/program.ts';
import type { Ending, SimulationOptions } from '../engine/single-agent/simulation.ts';
import { TableSimulation } from '../engine/single-agent/table-simulation.ts';
import { everySchedule, type FailingSchedule } from '../engine/team/every-schedule.ts';
import { TableTeam } from '../engine/team/table-team.ts';
import type { TeamOptions } from '../engine/team/team-simulation.ts';
import { isInputError } from '../errors.ts';
import { factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { findProblems } from '../instances/validate.ts';

export interface TrialOptions extends SimulationOptions, Pick<TeamOptions, 'maxRounds' | 'seed'> {
  /** If given, every order of turns is explored, up to so many states. */
  readonly maxStates?: number;
}

/** How a run ends, or what exploring every order of turns has shown. */
export interface Finding extends Partial<Omit<FailingSchedule, 'outcome'>> {
  readonly outcome: FailingSchedule['outcome'] | 'stallable' | 'undecided';
  /** The states explored. */
  readonly states?: number;
}

/**
 * Runs a valid instance with every check, but without the cost of a result.
 * It is `rejected` if the machine or its goal throws, or is refused on the way.
 */
export function trial(program: Program, instance: Instance, options: TrialOptions = {}): Finding {
  try {
    if (options.maxStates !== undefined) {
      const found = everySchedule(program, instance, options.maxStates);
      return found.verdict === 'failure' ? found : { outcome: found.verdict, states: found.states };
    }
    const simulation = isTeam(program, instance)
      ? new TableTeam(program, instance, { ...options, schedule: instance.schedule })
      : new TableSimulation(program, instance, options);
    simulation.advance();
    return simulation.ending as Ending;
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { outcome: 'rejected', error: error.message };
  }
}

/** The program that must solve an instance, unless that is invalid, solved already or not admitted. */
export function programOn(choice: AlgorithmChoice, instance: Instance): Program | undefined {
  if (findProblems(instance).length > 0) return undefined;
  const facts = factsOf(instance);
  return facts.m > 0 || facts.isBare ? programFor(choice, facts) : undefined;
}
