import { InputError, kindOf, messageOf } from '../../errors.ts';
import type { Direction } from '../../lattice/direction.ts';
import { copyNode } from '../../lattice/node.ts';
import {
  completeInstance,
  type Instance,
  type InstanceLike,
  mapAgents,
  runFieldsOf,
} from '../instance.ts';
import { validateInstance } from '../validate.ts';
import { Random } from './random.ts';

/** Choices that depend on the seed alone. */
export interface SeededRandom {
  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number;
  /** True in `chance` of 100 cases. */
  percent(chance: number): boolean;
  pick<T>(items: readonly T[]): T;
  direction(): Direction;
}

/** What a family is asked for. It may depart from the sizes, since not every shape has every size. */
export interface FamilyRequest {
  readonly tiles: number;
  readonly supply?: number;
  readonly seed: number;
  readonly random: SeededRandom;
}

/**
 * A user's family of instances or bare shapes. The same request must give the same instance.
 *
 * @example
 * const column: FamilyFunction = ({ tiles, random }) => {
 *   const nodes = Array.from({ length: tiles }, (_, row): Node => [0, 2 * row]);
 *   return { tiles: nodes, agent: random.pick(nodes) };
 * };
 */
export type FamilyFunction = (request: FamilyRequest) => InstanceLike;

export interface OwnFamily {
  /** The path of its module, or the name of its function. */
  readonly name: string;
  readonly draw: FamilyFunction;
}

export function familyOfFunction(draw: FamilyFunction): OwnFamily {
  return { name: draw.name || 'unnamed', draw };
}

export function familyOfModule(path: string, exports: { readonly default?: unknown }): OwnFamily {
  if (typeof exports.default === 'function') {
    return { name: path, draw: exports.default as FamilyFunction };
  }
  throw new InputError(
    `${path} is not a family: its default export must be a function ({ tiles, supply, seed, random }) => instance, not ${kindOf(exports.default)}`,
  );
}

/** Calls the family once, and validates what it returns. An error says how to get the same call. */
export function drawOwn(family: OwnFamily, request: Omit<FamilyRequest, 'random'>): Instance {
  const { tiles, supply, seed } = request;
  const sizes = supply === undefined ? `n = ${tiles}` : `n = ${tiles}, m = ${supply}`;
  const blame = <T>(fault: string, work: () => T): T => {
    try {
      return work();
    } catch (cause) {
      const call = `the family ${family.name}, asked for ${sizes} and seed ${seed},`;
      throw new InputError(`${call} ${fault}: ${messageOf(cause)}`, { cause });
    }
  };
  const drawn = blame('threw', () => family.draw({ tiles, supply, seed, random: seeded(seed) }));
  const stem = family.name.replace(/^.*[\\/]|\.\w+$/g, '');
  const name = `${stem}-n${tiles}${supply === undefined ? '' : `-m${supply}`}-s${seed}`;
  return blame('returned no valid instance', () => validCopy(drawn, name));
}

/** A copy, since the family may use its lists again, and may have added fields of its own. */
function validCopy(drawn: InstanceLike, defaultName: string): Instance {
  if (drawn instanceof Promise) {
    drawn.catch(() => {});
    throw new InputError('it is a promise, but a family cannot be async');
  }
  const instance = completeInstance(drawn);
  validateInstance(instance);
  const { name = defaultName, tiles, target } = instance;
  if (typeof name !== 'string') throw new InputError(`name: expected text, not ${kindOf(name)}`);
  return {
    name,
    tiles: tiles.map(copyNode),
    target: target.map(copyNode),
    ...mapAgents(instance, copyNode),
    ...structuredClone(runFieldsOf(instance)),
  };
}

/** Unlike `Random`, this checks its arguments, and its functions may be taken off it. */
function seeded(seed: number): SeededRandom {
  const random = new Random(seed);
  return {
    between(low, high) {
      if (Number.isSafeInteger(low) && Number.isSafeInteger(high) && low <= high) {
        return random.between(low, high);
      }
      throw new InputError(`random.between(${low}, ${high}) needs whole numbers, the lower first`);
    },
    percent(chance) {
      if (Number.isInteger(chance) && chance >= 0 && chance <= 100) return random.percent(chance);
      throw new InputError(`random.percent(${chance}) needs a whole number from 0 to 100`);
    },
    pick(items) {
      if (items?.length > 0) return random.pick(items);
      throw new InputError('random.pick needs a list with at least one item');
    },
    direction: () => random.direction(),
  };
}
