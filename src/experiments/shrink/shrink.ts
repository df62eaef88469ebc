import { hasSplitOverlap } from '../../instances/facts.ts';
import type { Instance } from '../../instances/instance.ts';
import { withoutOneAgent, withoutOneTile } from './removals.ts';
import { withoutOneRow } from './row-cuts.ts';

/** Bounds the time that a large failure takes. It is a count, so the result is reproducible. */
const MAX_NODES_TRIED = 5_000_000;

/** Rows come before tiles, since there are far fewer of them to try. */
const KINDS_OF_CHANGE = [withoutOneAgent, withoutOneRow, withoutOneTile];

/**
 * Takes away an agent, a row or a tile at a time, for as long as the instance still fails.
 * A connected overlap stays connected, since an algorithm may rely on that.
 */
export function shrink(instance: Instance, fails: (candidate: Instance) => boolean): Instance {
  const maySplit = hasSplitOverlap(instance);
  let budget = MAX_NODES_TRIED;
  const firstThatFails = (candidates: Iterable<Instance>) => {
    for (const candidate of candidates) {
      budget -= candidate.tiles.length;
      if (budget < 0) break;
      if ((maySplit || !hasSplitOverlap(candidate)) && fails(candidate)) return candidate;
    }
    return undefined;
  };
  let smallest = instance;
  for (let before: Instance | undefined; before !== smallest; ) {
    before = smallest;
    for (const change of KINDS_OF_CHANGE) {
      for (let next: Instance | undefined = smallest; next; next = firstThatFails(change(next)))
        smallest = next;
    }
  }
  return smallest;
}
