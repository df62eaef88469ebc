import { InputError, kindOf } from './errors.ts';

/** What a value must be, as a test and in words. */
export interface Rule {
  readonly words: string;
  readonly holds: (value: unknown) => boolean;
}

export const aBoolean: Rule = { words: 'true or false', holds: (v) => typeof v === 'boolean' };
export const aFunction: Rule = { words: 'a function', holds: (v) => typeof v === 'function' };
export const anObject: Rule = { words: 'an object', holds: (v) => kindOf(v) === 'an object' };
export const anything: Rule = { words: 'anything', holds: () => true };

/** Without an upper limit, `Infinity` is allowed too. */
export function aWholeNumber(least: number, most = Number.POSITIVE_INFINITY): Rule {
  return {
    words: `a whole number from ${least} ${Number.isFinite(most) ? `to ${most}` : 'up'}`,
    holds: (v) => typeof v === 'number' && Math.floor(v) === v && v >= least && v <= most,
  };
}

export function among(choices: readonly unknown[]): Rule {
  return { words: `one of ${choices.join(', ')}`, holds: (value) => choices.includes(value) };
}

/** `place` names the function that was given the value. */
export function checkValue(place: string, name: string, value: unknown, rule: Rule): void {
  if (rule.holds(value)) return;
  const shown = typeof value === 'number' ? value : kindOf(value);
  const given = typeof value === 'string' ? JSON.stringify(value) : shown;
  throw new InputError(`${place}: ${name} must be ${rule.words}, not ${given}`);
}

/** Refuses an unknown option as well as a bad one, so that a mistyped name is not ignored. */
export function checkOptions<TOptions extends object>(
  place: string,
  options: TOptions,
  rules: Readonly<Record<keyof TOptions, Rule>>,
): void {
  checkValue(place, 'the options', options, anObject);
  const known = new Map<string, Rule>(Object.entries(rules));
  for (const [name, value] of Object.entries(options)) {
    const rule = known.get(name);
    if (!rule) {
      throw new InputError(`${place}: "${name}" is not one of ${[...known.keys()].join(', ')}`);
    }
    if (value !== undefined) checkValue(place, name, value, rule);
  }
}

/**
 * Like `checkOptions`, for functions that may be given a program's whole settings. Of the unknown
 * names, it refuses only one that differs from an option in case, `_`, `-` or by lacking its final `s`.
 */
export function checkKnownOptions<TOptions extends object>(
  place: string,
  options: TOptions,
  rules: Readonly<Record<keyof TOptions, Rule>>,
): void {
  checkValue(place, 'the options', options, anObject);
  const spellings = Object.keys(rules).flatMap((name) => [name, name.replace(/s$/, '')].map(fold));
  const meant = Object.entries(options).filter(
    ([name, value]) => value !== null && spellings.includes(fold(name)),
  );
  checkOptions(place, Object.fromEntries(meant), rules);
}

const fold = (name: string) => name.toLowerCase().replace(/[-_]/g, '');
