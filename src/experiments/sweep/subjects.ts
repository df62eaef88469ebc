import { InputError } from '../../errors.ts';
import { minTilesOf } from '../../instances/generators/families.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';

export const MAX_RUNS = 1_000_000;

/** An instance that a worker generates. */
export interface Recipe {
  /** A built-in family's name, or the path of a module. */
  readonly family: string;
  readonly n: number;
  readonly m: number;
  /** Set if m was asked for as a share of n. */
  readonly percent?: number;
  readonly seed: number;
}

/** An instance from a file, or what is wrong with it. */
export type Stored = {
  readonly file: string;
  readonly place?: string;
  readonly name: string;
  /** For a team's seats and its order of turns. */
  readonly seed?: number;
} & ({ readonly instance: Instance } | { readonly error: string });

/** What an algorithm is run on. */
export type Subject = Recipe | Stored;

export type Supply = { readonly m: number } | { readonly percent: number };

export interface Design {
  readonly families: readonly string[];
  readonly tiles: readonly number[];
  readonly supplies: readonly Supply[];
  readonly repeats: number;
  readonly seed: number;
}

/** Every combination that can exist, and the reasons for which others cannot. */
export function recipesOf({ families, tiles, supplies, repeats, seed }: Design) {
  checkRunCount(families.length * tiles.length * supplies.length * repeats);
  const seeds = seedsFrom(seed, repeats);
  const cells = families.flatMap((family) =>
    tiles.flatMap((n) => supplies.map((supply) => ({ family, n, ...supplyFor(n, supply) }))),
  );
  const recipes: Recipe[] = cells
    .filter((cell) => !misfit(cell))
    .flatMap((cell) => seeds.map((seed) => ({ ...cell, seed })));
  const leftOut = [...new Set(cells.flatMap((cell) => misfit(cell) ?? []))];
  if (recipes.length === 0) throw new InputError(`nothing to run: ${leftOut.join('; ')}`);
  return { recipes, leftOut };
}

/**
 * Words by which a user finds the instance again.
 *
 * @example
 * describeSubject({ family: 'line', n: 9, m: 2, seed: 1 }); // 'line with n = 9, m = 2 and seed 1'
 */
export function describeSubject(subject: Subject): string {
  if ('file' in subject) return subject.place ? `${subject.file}, ${subject.place}` : subject.file;
  return `${subject.family} with n = ${subject.n}, m = ${subject.m} and seed ${subject.seed}`;
}

export function holdsTeam(subject: Subject): boolean {
  return 'instance' in subject && agentsOf(subject.instance).length > 1;
}

export function seedsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, repeat) => (first + repeat) >>> 0);
}

export function checkRunCount(runs: number): void {
  if (runs > MAX_RUNS) {
    throw new InputError(`${runs} runs exceed the limit of ${MAX_RUNS} in one sweep`);
  }
}

function supplyFor(n: number, supply: Supply): Pick<Recipe, 'm' | 'percent'> {
  if ('m' in supply) return supply;
  return { ...supply, m: Math.max(1, Math.floor((n * supply.percent) / 100)) };
}

function misfit({ family, n, m }: Omit<Recipe, 'seed'>): string | undefined {
  if (n < minTilesOf(family)) return `${family} has no instances with n = ${n}`;
  return m >= n ? `m = ${m} is not below n = ${n}` : undefined;
}
