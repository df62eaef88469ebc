import { DIRECTION_NAMES, DIRECTIONS } from '../../src/lattice/direction.ts';

export type Atom = boolean | number | string;

/** All the values that one field of a context can take. The first is its initial value. */
export interface Domain<TValue extends Atom = Atom> {
  readonly values: readonly [TValue, ...TValue[]];
  /** What the field means, for whoever watches a run. */
  readonly description?: string;
  /** How to read the values that do not speak for themselves. */
  readonly words?: Readonly<Record<string, string | undefined>>;
  /** Pictures draw such a field as an arrow. */
  readonly isDirection?: boolean;
}

export interface DescribableDomain<TValue extends Atom = Atom> extends Domain<TValue> {
  /** The same domain with a description, and perhaps with words for its values. */
  describe(description: string, words?: { readonly [_ in `${TValue}`]?: string }): Domain<TValue>;
}

/** A context's fields and their domains. */
export type Memory = Readonly<Record<string, Domain>>;

export type ContextOf<TMemory extends Memory> = {
  readonly [Field in keyof TMemory]: TMemory[Field]['values'][number];
};

/** Makes a field that can hold any number or any string a compile error. */
export type Finite<TMemory extends Memory> = {
  readonly [Field in keyof TMemory]: number extends ContextOf<TMemory>[Field]
    ? 'a context cannot hold an arbitrary number'
    : string extends ContextOf<TMemory>[Field]
      ? 'a context cannot hold an arbitrary string'
      : unknown;
};

/**
 * The domain of a field that takes these values. The first is its initial value.
 *
 * @example
 * automaton({ memory: { mood: oneOf('calm', 'busy') } });
 */
export function oneOf<const TValues extends readonly [Atom, ...Atom[]]>(
  ...values: TValues
): DescribableDomain<TValues[number]> {
  return describable({ values });
}

function describable<TValue extends Atom>(domain: Domain<TValue>): DescribableDomain<TValue> {
  return {
    ...domain,
    describe: (description, words) => ({ ...domain, description, ...(words && { words }) }),
  };
}

export const flag = oneOf(false, true);
export const direction = describable({
  values: [...DIRECTIONS],
  words: Object.fromEntries(DIRECTION_NAMES.entries()),
  isDirection: true,
});

/** Adds `change` to a value of a domain of consecutive numbers, and stops at the domain's ends. */
export function saturate<TValue extends number>(
  { values }: Domain<TValue>,
  value: TValue,
  change: number,
): TValue {
  const index = Math.min(Math.max(values.indexOf(value) + change, 0), values.length - 1);
  return values[index] ?? value;
}

/** Adds `change` to a value of a domain of consecutive numbers, modulo the domain's size. */
export function wrap<TValue extends number>(
  { values }: Domain<TValue>,
  value: TValue,
  change: number,
): TValue {
  return values.at((values.indexOf(value) + change) % values.length) ?? value;
}
