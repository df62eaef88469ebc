import type { FamilyFunction } from '../../instances/generators/own-family.ts';
import { inBatches, type Threads } from '../pool.ts';
import type { Tally } from '../tally.ts';
import type { VerifySettings } from '../verifier.ts';
import type { WorstRun } from '../worst.ts';
import { type HuntTask, huntTask } from './task.ts';

export const DEFAULT_HUNT_TILES = 30;

export interface Hunt extends VerifySettings {
  readonly runs: number;
  readonly seed: number;
  readonly tiles: number;
  readonly families: readonly (string | FamilyFunction)[];
  readonly splitOverlaps?: boolean;
}

/** These numbers do not depend on the workers, so a seed gives the same hunt on any computer. */
const TASKS_IN_GENERATION = 8;
const RUNS_IN_TASK = 10;
const PARENTS = 5;
/** The share of the runs that is drawn from the families. */
const DRAWN = 0.12;
/** It falls to zero as the runs are used up. */
const FIRST_TOLERANCE = 0.08;

export const tasksOfHunt = ({ runs }: Hunt) => Math.ceil(runs / RUNS_IN_TASK);

/**
 * Searches for a failure, or else for the most steps, and yields the tally of each task. It works in
 * generations. The first is drawn from the families. Each later one makes small changes to the
 * instances with the most steps that the one before it has reached.
 */
export async function* hunt(plan: Hunt, threads: Threads): AsyncGenerator<Tally> {
  const { runs, tiles, families, ...settings } = plan;
  let reached: WorstRun[] = [];
  function* generations(): Generator<HuntTask[]> {
    for (let done = 0; done < runs; ) {
      const parents = reached.sort((a, b) => b.steps - a.steps).slice(0, PARENTS);
      const tolerance = FIRST_TOLERANCE * (1 - done / runs);
      const tasks: HuntTask[] = [];
      while ((tasks.length < TASKS_IN_GENERATION || done < DRAWN * runs) && done < runs) {
        const stretch = { ...settings, from: done, to: Math.min(done + RUNS_IN_TASK, runs) };
        const parent = parents[tasks.length % parents.length];
        const origin = parent
          ? { parent, tolerance }
          : { families, minTiles: tiles, maxTiles: tiles };
        tasks.push({ ...stretch, ...origin });
        done = stretch.to;
      }
      reached = [];
      yield tasks;
    }
  }
  for await (const result of inBatches(huntTask, generations(), threads)) {
    if (result.reached) reached.push(result.reached);
    yield result.tally;
  }
}
