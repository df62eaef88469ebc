import { InputError } from '../../errors.ts';
import type { Draft } from '../instance.ts';

/** What a format's reader makes of its text, before validation. */
export interface Reading {
  readonly draft: Draft;
  /** What the text holds that was not read, although its author may think so. */
  readonly notes: readonly string[];
}

const LIKE_TARGET = /^t[ar]{1,3}[gq]|^t[aegrt]{4,6}s?$|target/;

/**
 * Other keys are ignored, so a misspelt target would make a bare shape. Without `targetKey`, this
 * refuses a key that looks like the target. An empty one settles the matter, and leaves a note.
 */
export function checkBareOnPurpose(
  fields: object,
  targetKey: string,
  known: readonly string[],
): string[] {
  const isSettled = targetKey.toLowerCase() in fields;
  return Object.entries(fields).flatMap(([key, value]) => {
    if (known.includes(key)) return [];
    const isNested = typeof value === 'object' && value !== null;
    const isSuspect = LIKE_TARGET.test(key) || (Array.isArray(value) && value[0] instanceof Object);
    if (isSuspect && !isSettled) {
      throw new InputError(
        `there is no "${targetKey}", but an unknown key "${key}": rename it, or add "${targetKey}": [] for a bare shape`,
      );
    }
    return isSuspect || isNested ? [`the key "${key}" is not read, and this is a bare shape`] : [];
  });
}
