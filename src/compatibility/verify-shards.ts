// A verify shard of version 1 may have the short fingerprint. Its failure may hold the seed beside
// the instance, and a limit nowhere but in the words of its error.
import { InputError } from '../errors.ts';
import type { Failure } from '../experiments/trial.ts';
import { withSettings } from '../instances/run-settings.ts';

/** A stored failure whose instance fails again without any flag. */
export function standingAlone(failure: Failure): Failure {
  const { instance, seed, error = '' } = failure;
  const [, limit, unit] = /^stopped at the limit of (\d+) (steps|rounds)/.exec(error) ?? [];
  const lacksLimit = limit !== undefined && instance.order === undefined;
  const limits = lacksLimit && { [unit === 'steps' ? 'maxSteps' : 'maxRounds']: Number(limit) };
  return { ...failure, instance: withSettings(instance, { seed, ...limits }) };
}

const COUNTS = ['instances', 'skipped', 'failures', 'undecided', 'failedTask'] as const;

type Counts = Partial<Record<(typeof COUNTS)[number], number>>;

/** A short fingerprint cannot vouch for its shard, so that is done again, and must count alike. */
export function confirmCounts(saved: Counts, now: Counts, path: string): void {
  if (COUNTS.every((count) => saved[count] === now[count])) return;
  throw new InputError(
    `${path} holds another result, so a file that the module imports may have changed (add --force to overwrite it)`,
  );
}
