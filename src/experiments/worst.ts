import { formatInstance } from '../instances/formats/write.ts';
import type { Instance } from '../instances/instance.ts';

/** Of the solved runs on instances with `n` tiles, the one with the most steps. */
export interface WorstRun {
  readonly n: number;
  readonly steps: number;
  /** It holds a team's seed and order of turns, so that it takes these steps again as it is. */
  readonly instance: Instance;
}

/** The worst of both lists for each size, from the smallest up. The order of the two does not matter. */
export function worstOfBoth(one: readonly WorstRun[], other: readonly WorstRun[]): WorstRun[] {
  const bySize = new Map(one.map((run) => [run.n, run]));
  for (const run of other) {
    const known = bySize.get(run.n);
    if (!known || isWorse(run, known)) bySize.set(run.n, run);
  }
  return [...bySize.values()].sort((a, b) => a.n - b.n);
}

/** The first of the runs with the most steps, whatever its size. */
export function longestOf(runs: readonly WorstRun[] = []): WorstRun | undefined {
  return runs.toSorted((a, b) => b.steps - a.steps)[0];
}

/** A tie is broken by the instances' text, so that shards agree with the whole verification. */
function isWorse(run: WorstRun, than: WorstRun): boolean {
  if (run.steps !== than.steps) return run.steps > than.steps;
  return formatInstance(run.instance) < formatInstance(than.instance);
}
