import { withoutImports } from '../compatibility/fingerprints.ts';
import { InputError } from '../errors.ts';

/** Part `index` of `count`, numbered from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** What a shard's file says of itself. */
export interface ShardLabel {
  readonly file: string;
  /** The fingerprint of the work that was divided. */
  readonly work: string;
  readonly shard: Shard;
}

export const WHOLE: Shard = { index: 1, count: 1 };
export const MAX_SHARDS = 1_000_000;

const MAX_LISTED = 20;

/** Tasks are dealt out in turn, because neighbouring ones take about equally long. */
export function shareOf<T>(tasks: readonly T[], { index, count }: Shard): T[] {
  return tasks.filter((_, position) => position % count === index - 1);
}

export function describeShard({ index, count }: Shard): string {
  return `${index} of ${count}`;
}

/** Throws unless the files are different shards of one work, and none of the first `needed` is missing. */
export function checkShards(labels: readonly ShardLabel[], needed = MAX_SHARDS): void {
  const [first] = labels;
  if (!first) throw new InputError('the files hold no results');
  const { count } = first.shard;
  const withImports = labels.find(({ work }) => work !== withoutImports(work));
  const files = new Map<number, string>();
  for (const { file, work, shard } of labels) {
    if (withoutImports(work) !== withoutImports(first.work)) {
      throw new InputError(
        `${first.file} and ${file} come from different commands, inputs or versions`,
      );
    }
    if (withImports && work !== withImports.work && work !== withoutImports(work)) {
      throw new InputError(
        `${withImports.file} and ${file} come from different versions of a file that the module imports`,
      );
    }
    if (shard.count !== count) {
      throw new InputError(
        `${first.file} is one of ${count} shards, but ${file} is one of ${shard.count}`,
      );
    }
    const twin = files.get(shard.index);
    if (twin) throw new InputError(`${twin} and ${file} are both shard ${describeShard(shard)}`);
    files.set(shard.index, file);
  }
  const indices = Array.from({ length: Math.min(count, needed) }, (_, position) => position + 1);
  const missing = indices.filter((index) => !files.has(index));
  if (missing.length === 0) return;
  const more = missing.length > MAX_LISTED ? ` and ${missing.length - MAX_LISTED} more` : '';
  const listed = missing.slice(0, MAX_LISTED).join(',') + more;
  throw new InputError(
    `of ${count} shards, ${missing.length === 1 ? 'this is' : 'these are'} missing: ${listed}`,
  );
}
