// This file REPLACES GLOBALS while a machine's own code runs, and no other file does. A table holds
// one reaction to each state and view, so a machine may use neither chance nor a clock. To catch it
// trying, `Date`, `Math.random`, the other sources below and `structuredClone` are swapped for
// watched copies, and the console's methods for silent ones. All this is synchronous and is undone
// before control returns, so a program that embeds the library sees it only from within a machine.
import { copyPlain } from '../../../machines/builder/plain-data.ts';
import { type Feature, FeatureUsed } from '../program/unsupported.ts';

type Functions = Record<string, (...args: unknown[]) => unknown>;

const { process } = globalThis as { process?: object };

/**
 * Each entry has an object, the name of its function, and the feature to report. Some objects exist
 * only in Node or only in a browser.
 */
const SOURCES = (
  [
    [Math, 'random', 'Math.random'],
    [Object.getPrototypeOf(crypto), 'getRandomValues', 'crypto'],
    [Object.getPrototypeOf(crypto), 'randomUUID', 'crypto'],
    [Object.getPrototypeOf(performance), 'now', 'performance.now'],
    [process, 'hrtime', 'process.hrtime'],
    [process, 'uptime', 'process.uptime'],
    [globalThis, 'Date', 'Date'],
  ] as [Functions | undefined, string, Feature][]
).flatMap(([owner, name, feature]) => (owner?.[name] ? { owner, name, feature } : []));

/** The uses so far, while the sources are watched. */
let watch: Feature[] | undefined;

/**
 * Runs a machine's guards and actions, and throws `FeatureUsed` if they have asked for a random
 * number or the time. It throws only afterwards, so that they cannot catch it.
 */
export function withoutOutsideInput<T>(step: () => T): T {
  const current = watch;
  if (!current) return watchingOutsideInput(() => withoutOutsideInput(step));
  const before = current.length;
  try {
    const result = step();
    if (current.length === before) return result;
  } catch (error) {
    if (current.length === before) throw error;
  }
  throw new FeatureUsed(current.splice(before)[0] as Feature);
}

/** Replaces the sources once for all of `work`, since that costs more than a single step. */
export function watchingOutsideInput<T>(work: () => T): T {
  if (watch) return work();
  const uses: Feature[] = [];
  const originals = SOURCES.map(({ owner, name, feature }) => {
    const original = owner[name] as Functions[string];
    owner[name] = watched(original, () => uses.push(feature));
    return original;
  });
  // A watched view is made of proxies, and the real `structuredClone` throws on a proxy.
  const clone = structuredClone;
  globalThis.structuredClone = (value, options) => clone(copyPlain(value), options);
  watch = uses;
  try {
    return work();
  } finally {
    watch = undefined;
    globalThis.structuredClone = clone;
    for (const [index, { owner, name }] of SOURCES.entries())
      owner[name] = originals[index] as Functions[string];
  }
}

/** Runs a machine's plain action, and drops what it prints. */
export function withoutConsole(action: () => void): void {
  const methods = { ...console };
  const mute = () => {};
  Object.assign(console, { log: mute, info: mute, debug: mute, warn: mute, error: mute });
  try {
    action();
  } finally {
    Object.assign(console, methods);
  }
}

/**
 * A watched copy of a source. It also watches `Date.now` and `hrtime.bigint`. A `Date` with
 * arguments does not read the clock, and is allowed.
 */
function watched(original: Functions[string], onUse: () => void): Functions[string] {
  return new Proxy(original, {
    apply(target, self, args) {
      onUse();
      return Reflect.apply(target, self, args);
    },
    construct(target, args, newTarget) {
      if (args.length === 0) onUse();
      return Reflect.construct(target, args, newTarget);
    },
    get(target, field) {
      if (field === 'now' || field === 'bigint') onUse();
      return Reflect.get(target, field);
    },
  });
}
