import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { DIRECTIONS, type Direction } from '../../lattice/direction.ts';

export const MAX_SEED = 2 ** 32 - 1;

/** A seeded source of choices. */
export class Random {
  #generator: ReturnType<typeof xoroshiro128plus>;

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

  /** Puts the items into a new order, all orders with the same chance but for rounding. */
  shuffle<T>(items: T[]): void {
    for (let last = items.length - 1; last > 0; last--) {
      // A team shuffles for each round, and `between` would take a third of its time.
      const other = Math.floor(((this.#generator.next() >>> 0) / 2 ** 32) * (last + 1));
      const item = items[last] as T;
      items[last] = items[other] as T;
      items[other] = item;
    }
  }

  /** A source that makes the same choices from here on. */
  copy(): Random {
    const copy = new Random(0);
    copy.#generator = this.#generator.clone();
    return copy;
  }

  direction(): Direction {
    return this.pick(DIRECTIONS);
  }
}
