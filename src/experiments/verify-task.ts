import type { AnyStateMachine } from 'xstate';
import type { AlgorithmChoice } from '../algorithms/choose.ts';
import { isTeam, type Program } from '../engine/program/program.ts';
import { Grid } from '../environment/grid.ts';
import type { FamilyFunction } from '../instances/generators/own-family.ts';
import type { Instance } from '../instances/instance.ts';
import { loadAlgorithm } from '../modules/load-algorithm.ts';
import { loadFamilies } from '../modules/load-family.ts';
import { type AnswerCounts, noAnswersYet } from './answer-counts.ts';
import { type Finding, type TrialOptions, trial } from './trial.ts';
import { type Draw, type Enumeration, everyCase, randomCases } from './verify-cases.ts';

/** What holds for every instance of a verification. */
export interface VerifySettings<TAlgorithm = string | AnyStateMachine>
  extends Pick<TrialOptions, 'maxSteps' | 'maxRounds' | 'maxStates'> {
  /** `auto`, an algorithm's name, the path of a module, or with one worker a machine itself. */
  readonly algorithm: TAlgorithm;
  readonly agents?: number;
}

/** A piece of a verification that one worker does at a time. */
export type VerifyTask = VerifySettings & (Enumeration | Draw<string | FamilyFunction>);

export interface Tally {
  /** All instances, the skipped ones included. */
  instances: number;
  /** Those that the algorithm does not admit, or that have fewer tiles than agents. */
  skipped: number;
  failures: number;
  /** Under every schedule: those with more states than the cap. They have not passed. */
  undecided?: number;
  /** Under every schedule: those that stay solvable, but that a fair order can keep from the goal. */
  stallable?: number;
  /** For a machine with several final states, the runs that halted in each. */
  answers?: AnswerCounts;
  /** The rejection that ended the work, or else the first failure. */
  example?: Failure;
}

/** An instance that is not solved, and how its run ends. */
export interface Failure {
  readonly instance: Instance;
  readonly outcome: string;
  /** The final state, if the machine halted. */
  readonly exit?: string;
  readonly error?: string;
  /** The seed of a team's order of turns. Under every schedule, the instance has a `schedule` instead. */
  readonly seed?: number;
}

/**
 * Whether the machine threw or was refused. That ends a verification, since it is bad input, and
 * refusing a machine anew on each instance could take hours.
 *
 * @example
 * isRejection(report.failure);
 */
export function isRejection(failure: Failure | undefined): boolean {
  return failure?.outcome === 'rejected';
}

/**
 * What a report keeps of a run that is not solved.
 *
 * @example
 * failureOf(program, instance, trial(program, instance, options), options);
 */
export function failureOf(
  program: Program,
  instance: Instance,
  { outcome, exit, error, schedule }: Finding,
  { seed }: TrialOptions,
): Failure {
  const isOfTeam = isTeam(program, instance);
  return {
    instance: isOfTeam && schedule ? { ...instance, schedule } : instance,
    outcome,
    ...(exit !== undefined && { exit }),
    error,
    ...(isOfTeam && !schedule && seed !== undefined && { seed }),
  };
}

/** The counts that only some verifications have, summed over their parts. */
export function sumScheduleCounts(parts: readonly Tally[]): Pick<Tally, 'undecided' | 'stallable'> {
  if (parts.every(({ undecided }) => undecided === undefined)) return {};
  const sum = (field: 'undecided' | 'stallable') =>
    parts.reduce((total, part) => total + (part[field] ?? 0), 0);
  return { undecided: sum('undecided'), stallable: sum('stallable') };
}

/** The tally before the first instance. Only a single run of a single agent gives an answer. */
export function emptyTally(
  { agents = 1, maxStates }: VerifySettings,
  choice: AlgorithmChoice,
): Tally {
  const counts = { instances: 0, skipped: 0, failures: 0 };
  if (maxStates !== undefined) return { ...counts, undecided: 0, stallable: 0 };
  const answers = agents === 1 && noAnswersYet(choice);
  return answers ? { ...counts, answers } : counts;
}

export async function verifyTask(task: VerifyTask): Promise<Tally> {
  const choice = await loadAlgorithm(task.algorithm);
  const tally = emptyTally(task, choice);
  const { answers } = tally;
  const cases =
    'size' in task
      ? everyCase(task, choice)
      : randomCases({ ...task, families: await loadFamilies(task.families) }, choice);
  const { maxSteps, maxRounds, maxStates } = task;
  // The runs are so short that a new grid for each would cost a third of the time.
  const grid = new Grid();
  for (const [instance, program, seed] of cases) {
    tally.instances++;
    if (!program) {
      tally.skipped++;
      continue;
    }
    const options = { maxSteps, maxRounds, maxStates, grid, seed };
    const finding = trial(program, instance, options);
    const { outcome, exit } = finding;
    if (answers && exit !== undefined) answers[exit] = (answers[exit] ?? 0) + 1;
    if (outcome === 'undecided' || outcome === 'stallable')
      tally[outcome] = (tally[outcome] ?? 0) + 1;
    else if (outcome !== 'solved') {
      tally.failures++;
      const failure = failureOf(program, instance, finding, options);
      if (isRejection(failure)) return { ...tally, example: failure };
      tally.example ??= failure;
    }
  }
  return tally;
}
