import type { AnyMachineSnapshot } from 'xstate';
import { isWatched } from './decision-tree.ts';

// What a machine holds in its context and hands on as output, treated as values.

/** A guard can tell two equal constants apart with `===`, so each has a number. Others have none. */
const identities = new WeakMap<object, number | undefined>();
let constants = 0;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Everything in a snapshot that the machine's future depends on, apart from its callee. */
export function pairKey({
  _nodes,
  status,
  context,
  historyValue,
  output,
}: AnyMachineSnapshot): string {
  // The order of the states decides among eventless transitions, for as long as the machine runs.
  const states = _nodes.map(({ order }) => order);
  if (status === 'done') states.sort();
  const history = Object.entries(historyValue).map(([id, nodes]) => [
    id,
    nodes.map((n) => n.order),
  ]);
  const remembered = history.length > 0 ? JSON.stringify(history.sort()) : '';
  return `${states} ${remembered} ${keyOf([context, output])}`;
}

/** Unlike JSON, this tells undefined, null, NaN and -0 apart, and sees when two fields are one object. */
export function keyOf(value: unknown, seen: unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (seen.includes(value)) return `^${seen.indexOf(value)}`;
  // The first two objects are the list in `pairKey` and the context, whose identity means nothing.
  const identity = seen.length > 1 ? identities.get(value) : undefined;
  let key = `${identity ?? ''}${Array.isArray(value) ? `[${value.length}` : '{'}`;
  seen.push(value);
  for (const field of Object.keys(value))
    key += ` ${field.length}${field}:${keyOf(value[field], seen)}`;
  return `${key}}`;
}

/** Why a value could hide state from `keyOf`, or undefined if it is plain data. */
export function whyNotPlain(
  value: unknown,
  path: string,
  outer: readonly unknown[] = [],
): string | undefined {
  if (!isObject(value)) {
    const isPlain = !['function', 'bigint', 'symbol'].includes(typeof value);
    return isPlain ? undefined : `${path} is a ${typeof value}, which is not plain data`;
  }
  if (outer.includes(value)) return `${path} contains itself, which is not plain data`;
  if (isWatched(value)) return undefined;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) {
    return `${path} is a ${value.constructor?.name ?? 'bare object'}, which is not plain data`;
  }
  for (const field of Reflect.ownKeys(value)) {
    if (Array.isArray(value) && field === 'length') continue;
    const { enumerable, get } = Object.getOwnPropertyDescriptor(value, field) ?? {};
    const inner = `${path}.${String(field)}`;
    const why =
      typeof field === 'symbol' || get || !enumerable
        ? `${inner} is hidden or computed, which is not plain data`
        : whyNotPlain(value[field], inner, [...outer, value]);
    if (why) return why;
  }
  return undefined;
}

/** Plain data with each part of the view in it replaced by what that shows now. */
export function withViewsCopied<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (!isObject(value)) return value;
  if (!copies.has(value)) {
    const fields = Object.entries(value).map(
      ([field, held]) => [field, withViewsCopied(held, copies)] as const,
    );
    const isUnchanged =
      !isWatched(value) && fields.every(([field, held]) => Object.is(held, value[field]));
    const blank = Array.isArray(value) ? Array(value.length) : {};
    const copy = isUnchanged ? value : Object.assign(blank, Object.fromEntries(fields));
    if (!isUnchanged) identities.set(copy, undefined);
    copies.set(value, copy);
  }
  return copies.get(value) as T;
}

/** Whether the fields hold an object that `noteConstants` has not yet seen. */
export function holdsNewObject(fields: object): boolean {
  return Object.values(fields).some((held) => isObject(held) && !identities.has(held));
}

/** Compares two results of one step. An object that is the very same in both is a constant. */
export function noteConstants(fields: unknown, again: unknown): void {
  if (!isObject(fields)) return;
  for (const [field, held] of Object.entries(fields)) {
    if (!isObject(held) || isWatched(held)) continue;
    const twin = isObject(again) ? again[field] : undefined;
    if (identities.has(held)) continue;
    identities.set(held, held === twin ? ++constants : undefined);
    noteConstants(held, twin);
  }
}
