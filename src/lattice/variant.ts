/** The assumptions of the model that a machine may change, as options of `automaton`. */
export interface Variant {
  /** How many pebbles an agent starts with, and can hold. */
  readonly pebbles: number;
  /** Who in a team has the counter or the pebbles. */
  readonly aidFor: 'leader' | 'all';
  /** With `own`, agents share a sense of rotation, but no north. */
  readonly compass: 'common' | 'own';
}

export const USUAL_MODEL: Variant = { pebbles: 2, aidFor: 'leader', compass: 'common' };

export const MAX_PEBBLES = 64;

const isPebbleCount = (value: unknown) =>
  typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= MAX_PEBBLES;

/** Says in words which of these options has a value out of range, if one has. */
export function variantProblem(options: Partial<Record<keyof Variant, unknown>>) {
  const { pebbles, aidFor, compass } = options;
  const mustBe = (name: string, words: string, value: unknown) =>
    `${name} must be ${words}, not ${typeof value === 'string' ? `'${value}'` : String(value)}`;
  if (pebbles !== undefined && !isPebbleCount(pebbles))
    return mustBe('pebbles', `a whole number from 1 to ${MAX_PEBBLES}`, pebbles);
  if (aidFor !== undefined && aidFor !== 'leader' && aidFor !== 'all')
    return mustBe('aidFor', "'leader' or 'all'", aidFor);
  if (compass !== undefined && compass !== 'common' && compass !== 'own')
    return mustBe('compass', "'common' or 'own'", compass);
  return undefined;
}

/** The options in which a variant differs from the usual model, or undefined if there is none. */
export function departuresOf(variant: Variant): Partial<Variant> | undefined {
  const changed = Object.entries(variant).filter(
    ([name, value]) => value !== USUAL_MODEL[name as keyof Variant],
  );
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}
