export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Whether a value is a list or a literal object, and not an instance of some class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) || (isObject(value) && Object.getPrototypeOf(value) === Object.prototype)
  );
}

/**
 * Copies lists and literal objects at every depth, except those that `isKept`. An object that occurs
 * twice is copied once, and `copies` then holds the copy of each.
 */
export function copyPlain<T>(
  value: T,
  isKept?: (object: object) => boolean,
  copies = new Map<object, object>(),
): T {
  if (!isPlainObject(value) || isKept?.(value)) return value;
  const known = copies.get(value);
  if (known) return known as T;
  const copy = (Array.isArray(value) ? value.slice() : { ...value }) as Record<string, unknown>;
  copies.set(value, copy);
  for (const field of Object.keys(copy)) copy[field] = copyPlain(copy[field], isKept, copies);
  return copy as T;
}
