import type { AnyStateMachine } from 'xstate';
import type { WithModule } from '../algorithms/choose.ts';
import { aBoolean, aFunction, among, aWholeNumber, checkOptions } from '../argument-checks.ts';
import { anAlgorithm } from '../engine/checks/machine-checks.ts';
import { unwrapModule } from '../engine/program/machine-module.ts';
import { DEFAULT_MAX_STATES, MAX_STATES } from '../engine/schedules/every-schedule.ts';
import { InputError } from '../errors.ts';
import { FAMILY_NAMES, type FamilyName } from '../instances/generators/families.ts';
import type { FamilyFunction } from '../instances/generators/own-family.ts';
import { MAX_SEED } from '../instances/generators/random.ts';
import { MAX_TILES, ORDERS, type Order } from '../instances/instance.ts';
import { isModulePath } from '../modules/module-path.ts';
import { DEFAULT_HUNT_TILES } from './hunt/hunt.ts';
import { hasPassed } from './tally.ts';
import {
  type AnyPlan,
  defaultMaxTiles,
  MAX_EXHAUSTIVE_SIZE,
  MAX_RANDOM_COUNT,
  type VerifyReport,
  verifyPlan,
} from './verify.ts';

/** The flags of the command `verify`. One of `exhaustive`, `random` and `hunt` must be given. */
export interface VerifyOptions<TFamily = FamilyName> {
  /** `auto` (the default), an algorithm's name, the path of a module, or a machine. */
  readonly algorithm?: string | AnyStateMachine;
  /** Every instance with up to so many tiles. */
  readonly exhaustive?: number;
  readonly splitOverlaps?: boolean;
  /** So many random instances. */
  readonly random?: number;
  /** So many runs in search of a failure, or else of the most steps. */
  readonly hunt?: number;
  readonly seed?: number;
  readonly maxTiles?: number;
  /** Names of built-in families, paths of modules, or functions. */
  readonly families?: readonly TFamily[];
  readonly maxSteps?: number;
  /** The size of the team. */
  readonly agents?: number;
  readonly order?: Order;
  readonly maxRounds?: number;
  /** Explores every order of turns, instead of seeded rounds. */
  readonly everySchedule?: boolean;
  /** With `everySchedule`: an instance with more states is `undecided`. By default 2,000,000. */
  readonly maxStates?: number;
  /** By default 1, which is the caller's own thread. More need names or paths. */
  readonly workers?: number;
  readonly onProgress?: (tasksDone: number, tasks: number) => void;
}

type AnyOptions = WithModule<VerifyOptions<string | FamilyFunction>>;

const builtIn = among(FAMILY_NAMES);
const isFamily = (v: unknown) =>
  builtIn.holds(v) || typeof v === 'function' || (typeof v === 'string' && isModulePath(v));

const RULES = {
  algorithm: anAlgorithm,
  exhaustive: aWholeNumber(1, MAX_EXHAUSTIVE_SIZE),
  splitOverlaps: aBoolean,
  random: aWholeNumber(1, MAX_RANDOM_COUNT),
  hunt: aWholeNumber(1, MAX_RANDOM_COUNT),
  seed: aWholeNumber(0, MAX_SEED),
  maxTiles: aWholeNumber(2, MAX_TILES),
  families: {
    words: `a list of names, each ${builtIn.words}, or of functions or paths of modules`,
    holds: (v: unknown) => Array.isArray(v) && v.length > 0 && v.every(isFamily),
  },
  maxSteps: aWholeNumber(0),
  agents: aWholeNumber(1, MAX_TILES),
  order: among(ORDERS),
  maxRounds: aWholeNumber(0),
  everySchedule: aBoolean,
  maxStates: aWholeNumber(1, MAX_STATES),
  workers: aWholeNumber(1, 1024),
  onProgress: aFunction,
};

/**
 * Runs an algorithm on all small instances or on many random ones, and shrinks the first failure.
 * `passed` is true only if some instance ran, none failed and none is undecided.
 *
 * @example
 * const { passed } = await verify({ algorithm: 'shuttle', exhaustive: 4 });
 */
export async function verify(
  options: AnyOptions,
): Promise<VerifyReport & { readonly passed: boolean }> {
  checkOptions('verify', options, RULES);
  const { workers = 1, onProgress } = options;
  const plan = planOf(options);
  if (workers > 1 && typeof plan.algorithm !== 'string') {
    throw new InputError("verify: a machine cannot be sent to workers; give its module's path");
  }
  if (workers > 1 && options.families?.some((family) => typeof family === 'function')) {
    throw new InputError("verify: a function cannot be sent to workers; give its module's path");
  }
  const report = await verifyPlan(plan, {
    workers,
    onProgress: (done, tasks) => onProgress?.(done, tasks),
  });
  return { passed: hasPassed(report), ...report };
}

function planOf(options: AnyOptions): AnyPlan {
  const algorithm = unwrapModule(options.algorithm ?? 'auto');
  const { maxSteps, exhaustive, splitOverlaps, random, hunt, families } = options;
  const { agents, order, maxRounds, everySchedule, seed = 1 } = options;
  const refuseBeside = (chosen: string, others: (keyof VerifyOptions)[]) => {
    const other = others.find((name) => options[name] !== undefined);
    if (other) throw new InputError(`verify: ${other} cannot be used with ${chosen}`);
  };
  if (everySchedule) refuseBeside('everySchedule', ['maxSteps', 'maxRounds', 'order']);
  else if (options.maxStates !== undefined)
    throw new InputError('verify: maxStates needs everySchedule');
  const maxStates = everySchedule ? (options.maxStates ?? DEFAULT_MAX_STATES) : undefined;
  const settings = { algorithm, maxSteps, agents, maxRounds, maxStates, order };
  if (hunt !== undefined) {
    refuseBeside('hunt', ['exhaustive', 'random', 'everySchedule']);
    const { maxTiles = DEFAULT_HUNT_TILES } = options;
    return { ...settings, hunt, seed, maxTiles, families, splitOverlaps };
  }
  if (exhaustive !== undefined) {
    refuseBeside('exhaustive', ['random', 'maxTiles', 'families']);
    if (agents === undefined || everySchedule) refuseBeside('exhaustive', ['seed']);
    return { ...settings, exhaustive, splitOverlaps, seed: options.seed };
  }
  if (random === undefined)
    throw new InputError('verify: give either exhaustive or random, or else hunt');
  refuseBeside('random', ['splitOverlaps']);
  const { maxTiles = defaultMaxTiles(settings) } = options;
  return { ...settings, random, seed, maxTiles, families };
}
