// What a machine holds in its context and hands on as output, treated as values.
import type { AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { copyPlain, isObject, isPlainObject } from '../../../machines/builder/plain-data.ts';
import { activeNodes } from '../program/xstate-internals.ts';

/** Makes a new copy of a value for each use, so that one user cannot change what the next one gets. */
export type Fresh<T> = () => T;

const dataByMachine = new WeakMap<AnyStateMachine, MachineData>();

/**
 * The objects that one machine has held in its context. A *constant* is an object that the
 * machine's code refers to. A guard could compare it with `===`, so its identity matters. Every
 * other object is made as the machine runs, and only its content matters.
 */
export class MachineData {
  /** Every object that has been seen. A constant maps to its number, and any other to undefined. */
  readonly #numbers = new WeakMap<object, number | undefined>();
  #constants = 0;

  static of(machine: AnyStateMachine): MachineData {
    const data = dataByMachine.get(machine) ?? new MachineData();
    dataByMachine.set(machine, data);
    return data;
  }

  isNew(value: unknown): boolean {
    return isObject(value) && !this.#numbers.has(value);
  }

  /**
   * Finds constants by comparing two tries of the same step. An object that is identical in both is
   * a constant.
   */
  noteConstants(fields: unknown, again: unknown): void {
    if (!isObject(fields)) return;
    for (const [field, held] of Object.entries(fields)) {
      if (!this.isNew(held)) continue;
      const twin = isObject(again) ? again[field] : undefined;
      this.#numbers.set(held as object, held === twin ? ++this.#constants : undefined);
      this.noteConstants(held, twin);
    }
  }

  /** A deep copy, except that constants are not copied. */
  copy<T>(value: T): T {
    const copies = new Map<object, object>();
    const copy = copyPlain(value, (object) => this.#numbers.get(object) !== undefined, copies);
    for (const each of copies.values()) this.#numbers.set(each, undefined);
    return copy;
  }

  /**
   * A value as text. Unlike JSON, it tells undefined, null, NaN and -0 apart, and shows when two
   * fields hold the same object.
   */
  keyOf(value: unknown, seen: unknown[] = []): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
    if (seen.includes(value)) return `^${seen.indexOf(value)}`;
    let key = `${this.#numbers.get(value) ?? ''}${Array.isArray(value) ? `[${value.length}` : '{'}`;
    seen.push(value);
    for (const field of Object.keys(value))
      key += ` ${field.length}${field}:${this.keyOf(value[field], seen)}`;
    return `${key}}`;
  }
}

/** Everything in a snapshot that the machine's future depends on, apart from its callee. */
export function snapshotKey(snapshot: AnyMachineSnapshot): string {
  const { machine, status, context, historyValue, output } = snapshot;
  // The order of the active states is part of the key, because it decides which eventless
  // transition XState takes.
  const states = activeNodes(snapshot).map(({ order }) => order);
  if (status === 'done') states.sort();
  const history = Object.entries(historyValue).map(([id, nodes]) => [
    id,
    nodes.map(({ order }) => order),
  ]);
  const remembered = history.length > 0 ? JSON.stringify(history.sort()) : '';
  return `${states} ${remembered} ${MachineData.of(machine).keyOf([{ ...context }, output])}`;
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
  const className = value.constructor?.name ?? 'bare object';
  if (!isPlainObject(value)) return `${path} is a ${className}, which is not plain data`;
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
