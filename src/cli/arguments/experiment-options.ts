import { InvalidArgumentError, Option } from 'commander';
import { MAX_SHARDS, type Shard } from '../../experiments/shard.ts';
import { FAMILY_NAMES, isFamilyName } from '../../instances/generators/families.ts';
import { isModulePath } from '../../modules/module-path.ts';
import { itemsOf } from './options.ts';

/** A parser for a list with commas. The flag may be repeated, and an item counts once. */
export function listOf<T>(parseItem: (text: string) => T) {
  return (text: string, earlier: readonly T[] = []): T[] => {
    const all = [...earlier, ...itemsOf(text).map(parseItem)];
    return [...new Map(all.map((item) => [JSON.stringify(item), item])).values()];
  };
}

export const familyOption = () =>
  new Option(
    '--family <list>',
    `all, or some of ${FAMILY_NAMES.join(', ')}, or paths of modules`,
  ).argParser((text, earlier?: string[]) =>
    text === 'all' ? FAMILY_NAMES : listOf(parseFamily)(text, earlier),
  );

export function parseFamily(text: string): string {
  if (isFamilyName(text) || isModulePath(text)) return text;
  throw new InvalidArgumentError(
    `"${text}" is not one of ${FAMILY_NAMES.join(', ')}, nor the path of a module.`,
  );
}

export const shardOption = () =>
  new Option('--shard <i/k>', 'do only part i of k, for "merge" to join').argParser(parseShard);

function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InvalidArgumentError(
    `It must be I/K, such as 3/8, with I from 1 to K and K at most ${MAX_SHARDS}.`,
  );
}
