import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { DIRECTIONS, type Direction } from '../../lattice/direction.ts';

export const MAX_SEED = 2 ** 32 - 1;

/** A seeded source of choices. */
export class Random {
  readonly #generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    this.#generator = xoroshiro128plus(seed);
    // Neighbouring seeds start out alike.
    for (let draws = 0; draws < 16; draws++) this.#generator.next();
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return uniformInt(this.#generator, low, Math.max(low, high));
  }

  percent(chance: number): boolean {
    return this.between(0, 99) < chance;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)] as T;
  }

  direction(): Direction {
    return this.pick(DIRECTIONS);
  }
}
