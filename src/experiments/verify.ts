import type { AnyStateMachine } from 'xstate';
import { ALGORITHMS } from '../algorithms/built-in.ts';
import { needsTarget } from '../algorithms/choose.ts';
import { checkAutomaton } from '../engine/checks/check-automaton.ts';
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
import { hunt, tasksOfHunt } from './hunt/hunt.ts';
import { inParallel, type Threads } from './pool.ts';
import { type Shard, shareOf, WHOLE } from './shard.ts';
import { shrinkFailure } from './shrink-failure.ts';
import { addTallies, emptyTally, type Tally } from './tally.ts';
import { isRejection } from './trial.ts';
import type { VerifySettings } from './verifier.ts';
import { orientationsTried } from './verify-cases.ts';
import { type VerifyTask, verifyTask } from './verify-task.ts';

export const MAX_EXHAUSTIVE_SIZE = 9;
export const MAX_RANDOM_COUNT = 1e8;
const RANDOM_TASK_SIZE = 50;

/** The size of the largest random instance. Only small ones have few enough states to explore. */
export function defaultMaxTiles({ maxStates, agents = 1 }: VerifySettings): number {
  return Math.max(maxStates === undefined ? 120 : 6, 2 * agents);
}

/** What to verify. The report depends on this alone. */
export type VerifyPlan<TAlgorithm = string, TFamily = string> = VerifySettings<TAlgorithm> &
  (
    | {
        readonly exhaustive: number;
        /** The paper's instances have a connected overlap. This adds those that have not. */
        readonly splitOverlaps?: boolean;
        /** Seeds a team's order of turns. */
        readonly seed?: number;
      }
    | ({ readonly random: number } & RandomSource<TFamily>)
    | ({ readonly hunt: number; readonly splitOverlaps?: boolean } & RandomSource<TFamily>)
  );

interface RandomSource<TFamily> {
  readonly seed: number;
  readonly maxTiles: number;
  /** Names, paths of modules, or with one worker functions. */
  readonly families?: readonly TFamily[];
}

/** Its failure is shrunk. */
export interface VerifyReport extends Tally {
  /** In an exhaustive verification of agents with their own compass: whose orientations were varied. */
  readonly orientations?: 'all' | 'followers';
  /** In a shard, the number of the task with that failure. The lowest over all shards is the first. */
  readonly failedTask?: number;
  /** The same for the stall. */
  readonly stalledTask?: number;
}

export type AnyPlan = VerifyPlan<string | AnyStateMachine, string | FamilyFunction>;

/** How the work is divided and watched. */
interface Division extends Threads {
  readonly shard?: Shard;
  readonly onProgress?: (tasksDone: number, tasks: number, tally: Tally) => void;
}

export async function verifyPlan(plan: AnyPlan, options: Division = {}): Promise<VerifyReport> {
  const choice = await loadAlgorithm(plan.algorithm);
  if (typeof choice !== 'string') checkAutomaton(choice, undefined);
  if ('exhaustive' in plan && plan.exhaustive < 2 && needsTarget(choice)) {
    throw new InputError('exhaustive must be 2 or more, since one tile is always on its target');
  }
  const largest = 'exhaustive' in plan ? plan.exhaustive : plan.maxTiles;
  if ((plan.agents ?? 1) > largest) {
    throw new InputError(
      `there are ${plan.agents} agents, but at most ${largest} tiles to stand on`,
    );
  }
  if ('families' in plan) await loadFamilies(plan.families ?? []);
  const { shard = WHOLE } = options;
  const { tasks, tallies } = workOf(plan, shard, options);
  let total = emptyTally(choice, plan.maxStates !== undefined);
  let done = 0;
  const found: { failedTask?: number; stalledTask?: number } = {};
  for await (const tally of tallies) {
    const task = shard.index + done * shard.count;
    total = addTallies(total, tally);
    if (tally.failure && total.failure === tally.failure) found.failedTask = task;
    if (tally.stall && total.stall === tally.stall) found.stalledTask = task;
    options.onProgress?.(++done, tasks, total);
    if ('hunt' in plan ? total.failure : isRejection(total.failure)) break;
  }
  const orientations = 'exhaustive' in plan && orientationsTried(choice);
  return {
    ...total,
    ...(orientations && { orientations }),
    ...(total.failure && { failure: shrinkFailure(total.failure, choice, plan.maxStates) }),
    ...(options.shard && found),
  };
}

/** The number of tasks, and their tallies as they come in. */
function workOf(plan: AnyPlan, shard: Shard, threads: Threads) {
  if ('hunt' in plan) {
    const search = { ...plan, runs: plan.hunt, tiles: plan.maxTiles, families: familiesOf(plan) };
    return { tasks: tasksOfHunt(search), tallies: hunt(search, threads) };
  }
  const tasks = shareOf(tasksOf(plan), shard);
  return { tasks: tasks.length, tallies: inParallel(verifyTask, tasks, threads.workers) };
}

function tasksOf(plan: Exclude<AnyPlan, { hunt: number }>): VerifyTask[] {
  const { algorithm, maxSteps, maxRounds, maxStates, agents, order, seed } = plan;
  const settings = { algorithm, maxSteps, maxRounds, maxStates, agents, order, seed };
  if ('exhaustive' in plan) {
    return range(plan.exhaustive + 1)
      .flatMap((size) => allShapes(size).map((_, targetIndex) => ({ size, targetIndex })))
      .map((part) => ({
        ...settings,
        splitOverlaps: plan.splitOverlaps ?? false,
        ...part,
      }));
  }
  const { random: count, maxTiles } = plan;
  const families = familiesOf(plan);
  // Exploring an instance takes long, so even a few are shared among the workers.
  const spread = maxStates === undefined ? RANDOM_TASK_SIZE : Math.ceil(count / 1000);
  const size = Math.min(spread, RANDOM_TASK_SIZE);
  return range(Math.ceil(count / size)).map((index) => {
    const from = index * size;
    const to = Math.min(from + size, count);
    return { ...settings, seed: plan.seed, from, to, maxTiles, families };
  });
}

/** The plan's families, without those whose smallest instance is too large. */
function familiesOf(plan: AnyPlan & RandomSource<string | FamilyFunction>) {
  const wanted = plan.families ?? defaultFamilies(plan.algorithm);
  const families = wanted.filter((family) => minTilesOf(family) <= plan.maxTiles);
  if (families.length > 0) return families;
  throw new InputError(`${wanted.join(', ')} has no instances of ${plan.maxTiles} tiles or fewer`);
}

function defaultFamilies(algorithm: AnyPlan['algorithm']): FamilyName[] {
  const own = ALGORITHMS.find(({ name }) => name === algorithm)?.verifiedAlsoOn ?? [];
  return FAMILY_NAMES.filter((name) => STANDARD_FAMILIES.includes(name) || own.includes(name));
}

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
