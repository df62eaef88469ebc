import { InputError } from '../../errors.ts';
import { type Draft, isBare } from '../instance.ts';

/** What a format's reader makes of its text, before validation. */
export interface Reading {
  readonly draft: Draft;
  /** What the text holds that was not read, although its author may think so. */
  readonly notes: readonly string[];
}

const LIKE_TARGET = /^t[ar]{1,3}[gq]|^t[aegrt]{4,6}s?$|target/;

/**
 * A note that names the keys that are not known, if there are any. A misspelt target would make a
 * bare shape, so without `targetKey` this refuses a key that looks like the target.
 */
export function notesOnOtherKeys(
  fields: object,
  draft: Pick<Draft, 'target'>,
  targetKey: string,
  known: readonly string[],
): string[] {
  const others = Object.entries(fields).filter(([key]) => !known.includes(key));
  const suspect = others.find(
    ([key, value]) => LIKE_TARGET.test(key) || (Array.isArray(value) && value[0] instanceof Object),
  );
  if (suspect && !(targetKey.toLowerCase() in fields)) {
    throw new InputError(
      `there is no "${targetKey}", but an unknown key "${suspect[0]}": rename it, or add "${targetKey}": [] for a bare shape`,
    );
  }
  if (others.length === 0) return [];
  return [
    notRead(others.map(([key]) => key)) + (isBare(draft) ? ', and this is a bare shape' : ''),
  ];
}

export function notRead(keys: readonly string[]): string {
  const names = keys.map((key) => JSON.stringify(key)).join(', ');
  return keys.length === 1 ? `the key ${names} is not read` : `the keys ${names} are not read`;
}
