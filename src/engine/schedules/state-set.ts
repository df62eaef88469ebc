/** The same array if it has room for `length` numbers, or else a longer copy. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const grown = new Int32Array(Math.ceil(1.5 * length));
  grown.set(array);
  return grown;
}

/**
 * Gives each distinct state a number, in the order of arrival. All states have the same length. A
 * `Map` would need more memory, and cannot hold enough entries.
 */
export class StateSet {
  size = 0;
  readonly #width: number;
  #states: Int32Array = new Int32Array(0);
  /** A hash table with linear probing. Each slot holds a state's number plus one, or else 0. */
  #slots = new Int32Array(64);

  constructor(width: number) {
    this.#width = width;
  }

  /** The number of a state, which is added if it is new. */
  numberOf(state: Int32Array): number {
    const slot = this.#slotOf(state, 0);
    const known = this.#slots[slot] as number;
    if (known > 0) return known - 1;
    this.#states = withRoom(this.#states, (this.size + 1) * this.#width);
    this.#states.set(state, this.size * this.#width);
    this.#slots[slot] = ++this.size;
    if (2 * this.size > this.#slots.length) this.#growTable();
    return this.size - 1;
  }

  copyTo(state: Int32Array, number: number): void {
    for (let i = 0; i < this.#width; i++)
      state[i] = this.#states[number * this.#width + i] as number;
  }

  /** The slot that holds the state at this offset of `source`, or the empty one where it belongs. */
  #slotOf(source: Int32Array, offset: number): number {
    const width = this.#width;
    const mask = this.#slots.length - 1;
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ (source[offset + i] as number), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const start = ((this.#slots[slot] as number) - 1) * width;
      if (start < 0) return slot;
      let i = 0;
      while (i < width && this.#states[start + i] === source[offset + i]) i++;
      if (i === width) return slot;
    }
  }

  #growTable(): void {
    this.#slots = new Int32Array(2 * this.#slots.length);
    for (let number = 0; number < this.size; number++)
      this.#slots[this.#slotOf(this.#states, number * this.#width)] = number + 1;
  }
}
