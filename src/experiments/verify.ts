import type { AnyStateMachine } from 'xstate';
import { ALGORITHMS } from '../algorithms/built-in.ts';
import { type AlgorithmChoice, needsTarget } from '../algorithms/choose.ts';
import { admit } from '../engine/admission/admit.ts';
import { InputError } from '../errors.ts';
import { allShapes } from '../instances/enumerate.ts';
import {
  FAMILY_NAMES,
  type FamilyName,
  minTilesOf,
  STANDARD_FAMILIES,
} from '../instances/generators/families.ts';
import type { FamilyFunction } from '../instances/generators/own-family.ts';
import { loadAlgorithm } from '../modules/load-algorithm.ts';
import { loadFamilies } from '../modules/load-family.ts';
import { noAnswersYet, sumAnswers } from './answer-counts.ts';
import { inParallel } from './pool.ts';
import { type Shard, shareOf, WHOLE } from './shard.ts';
import { shrink } from './shrink.ts';
import { failureOn } from './trial.ts';
import {
  type Failure,
  failureOf,
  isRejection,
  type Tally,
  type VerifyTask,
  verifyTask,
} from './verify-task.ts';

export const MAX_EXHAUSTIVE_SIZE = 9;
export const MAX_RANDOM_COUNT = 1e8;
export const DEFAULT_MAX_TILES = 120;
const RANDOM_TASK_SIZE = 50;

/** What to verify. The report depends on this alone. */
export type VerifyPlan<TAlgorithm = string, TFamily = string> = {
  /** `auto`, an algorithm's name, the path of a module, or with one worker a machine itself. */
  readonly algorithm: TAlgorithm;
  readonly maxSteps?: number;
} & (
  | {
      readonly exhaustive: number;
      /** The paper's instances have a connected overlap. This adds those that have not. */
      readonly splitOverlaps?: boolean;
    }
  | {
      readonly random: number;
      readonly seed: number;
      readonly maxTiles: number;
      /** Names, paths of modules, or with one worker functions. */
      readonly families?: readonly TFamily[];
    }
);

export interface VerifyReport extends Omit<Tally, 'example'> {
  /** The first failure, shrunk. One that is `rejected` outranks the others, and ended the work. */
  readonly failure?: Failure;
  /** In a shard, the number of the task with that failure. The lowest over all shards is the first. */
  readonly failedTask?: number;
}

export type AnyPlan = VerifyPlan<string | AnyStateMachine, string | FamilyFunction>;

/** How the work is divided and watched. */
interface Schedule {
  readonly workers?: number;
  readonly shard?: Shard;
  readonly onProgress?: (tasksDone: number, tasks: number, tally: Tally) => void;
}

export async function verifyPlan(plan: AnyPlan, options: Schedule = {}): Promise<VerifyReport> {
  const choice = await loadAlgorithm(plan.algorithm);
  if (typeof choice !== 'string') admit(choice, undefined);
  if ('exhaustive' in plan && plan.exhaustive < 2 && needsTarget(choice)) {
    throw new InputError('exhaustive must be 2 or more, since one tile is always on its target');
  }
  if ('families' in plan) await loadFamilies(plan.families ?? []);
  const { shard = WHOLE } = options;
  const tasks = shareOf(tasksOf(plan), shard);
  const total: Tally = { instances: 0, skipped: 0, failures: 0 };
  let answers = noAnswersYet(choice);
  let done = 0;
  let failedTask: number | undefined;
  for await (const tally of inParallel(verifyTask, tasks, options.workers)) {
    total.instances += tally.instances;
    total.skipped += tally.skipped;
    total.failures += tally.failures;
    answers = sumAnswers([answers, tally.answers]);
    if (tally.example && (!total.example || isRejection(tally.example))) {
      total.example = tally.example;
      failedTask = shard.index + done * shard.count;
    }
    options.onProgress?.(++done, tasks.length, total);
    if (isRejection(total.example)) break;
  }
  const { example, ...counts } = { ...total, ...(answers && { answers }) };
  if (!example) return counts;
  return {
    ...counts,
    failure: shrunk(example, choice, plan.maxSteps),
    ...(options.shard && { failedTask }),
  };
}

function tasksOf(plan: AnyPlan): VerifyTask[] {
  const { algorithm, maxSteps } = plan;
  if ('exhaustive' in plan) {
    return range(plan.exhaustive + 1)
      .flatMap((size) => allShapes(size).map((_, targetIndex) => ({ size, targetIndex })))
      .map((part) => ({
        algorithm,
        maxSteps,
        splitOverlaps: plan.splitOverlaps ?? false,
        ...part,
      }));
  }
  const { random: count, seed, maxTiles } = plan;
  const wanted = plan.families ?? defaultFamilies(algorithm);
  const families = wanted.filter((family) => minTilesOf(family) <= maxTiles);
  if (families.length === 0) {
    throw new InputError(`${wanted.join(', ')} has no instances of ${maxTiles} tiles or fewer`);
  }
  return range(Math.ceil(count / RANDOM_TASK_SIZE)).map((index) => {
    const from = index * RANDOM_TASK_SIZE;
    const to = Math.min(from + RANDOM_TASK_SIZE, count);
    return { algorithm, maxSteps, seed, from, to, maxTiles, families };
  });
}

function defaultFamilies(algorithm: AnyPlan['algorithm']): FamilyName[] {
  const own = ALGORITHMS.find(({ name }) => name === algorithm)?.verifiedAlsoOn ?? [];
  return FAMILY_NAMES.filter((name) => STANDARD_FAMILIES.includes(name) || own.includes(name));
}

/** Each ending is kept as it was seen, since a machine that keeps state outside may not fail twice. */
function shrunk(example: Failure, choice: AlgorithmChoice, maxSteps?: number): Failure {
  let smallest = example;
  shrink(example.instance, (instance) => {
    const ending = failureOn(choice, instance, maxSteps);
    const failsAlike = ending?.outcome === example.outcome && ending.exit === example.exit;
    if (failsAlike) smallest = failureOf(instance, ending);
    return failsAlike;
  });
  return smallest;
}

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
