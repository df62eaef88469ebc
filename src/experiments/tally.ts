import type { AlgorithmChoice } from '../algorithms/choose.ts';
import { type AnswerCounts, noAnswersYet, sumAnswers } from './answer-counts.ts';
import { type Failure, isRejection } from './trial.ts';
import { type WorstRun, worstOfBoth } from './worst.ts';

/** What a verification, or a part of one, has found. */
export interface Tally {
  /** All instances, the skipped ones included. */
  instances: number;
  /** Those that the algorithm does not admit, or that have fewer tiles than agents. */
  skipped: number;
  /** If all were skipped: the reason for the last of them. */
  whySkipped?: string;
  failures: number;
  /** Under every schedule: those with more states than the cap. They have not passed. */
  undecided?: number;
  /** Under every schedule: those that stay solvable, but that a fair order can keep from the goal. */
  stallable?: number;
  /** For a machine with several final states, the runs that halted in each. */
  answers?: AnswerCounts;
  /** For each size, the solved run with the most steps. Exploring every schedule counts no steps. */
  worst?: WorstRun[];
  /** The first failure. One that is `rejected` outranks the others, and ended the work. */
  failure?: Failure;
  /** The first stallable instance, with the `schedule` and the `cycle` that stall it. */
  stall?: Failure;
}

/** The tally before the first instance. Exploring every schedule gives no single answer. */
export function emptyTally(choice: AlgorithmChoice, exploresSchedules: boolean): Tally {
  const counts = { instances: 0, skipped: 0, failures: 0, worst: [] };
  if (exploresSchedules) return { ...counts, undecided: 0, stallable: 0 };
  const answers = noAnswersYet(choice);
  return answers ? { ...counts, answers } : counts;
}

/** The tally of two parts, of which `earlier` comes first. */
export function addTallies(earlier: Tally, later: Tally): Tally {
  const sum = (field: 'undecided' | 'stallable') => (earlier[field] ?? 0) + (later[field] ?? 0);
  const instances = earlier.instances + later.instances;
  const skipped = earlier.skipped + later.skipped;
  const outranks = isRejection(later.failure) && !isRejection(earlier.failure);
  const optional = {
    whySkipped: skipped === instances ? (later.whySkipped ?? earlier.whySkipped) : undefined,
    ...(earlier.undecided !== undefined && {
      undecided: sum('undecided'),
      stallable: sum('stallable'),
    }),
    answers: sumAnswers([earlier.answers, later.answers]),
    worst: earlier.worst && later.worst && worstOfBoth(earlier.worst, later.worst),
    failure: outranks ? later.failure : (earlier.failure ?? later.failure),
    stall: earlier.stall ?? later.stall,
  };
  const present = Object.entries(optional).filter(([, value]) => value !== undefined);
  return {
    instances,
    skipped,
    failures: earlier.failures + later.failures,
    ...Object.fromEntries(present),
  };
}

/** A verification passes if it ran something, and all that it ran is known to be solved. */
export function hasPassed({ instances, skipped, failures, undecided = 0 }: Tally): boolean {
  return instances > skipped && failures === 0 && undecided === 0;
}
