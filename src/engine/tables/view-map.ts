import type { ViewCode } from '../../lattice/view-code.ts';

/** 2³² over the golden ratio. Multiplying by it spreads keys evenly over the high bits. */
const SPREAD = 0x9e3779b1 | 0;

/**
 * Values by view, told apart only by the bits on which some value depends. It is a hash table of
 * its own because the engine reads one for each step, and a `Map` takes several times as long.
 */
export class ViewMap<T> {
  /** The bits that tell its views apart. */
  mask = 0;
  #keys: number[] = [-1, -1];
  #values: (T | undefined)[] = [undefined, undefined];
  /** 32 less the number of bits in a slot's index. */
  #shift = 31;
  #size = 0;

  get(view: ViewCode): T | undefined {
    return this.#values[this.#slotOf(view & this.mask)];
  }

  /** Sets the value of all views that agree with this one in `bits`. Others may be forgotten. */
  set(view: ViewCode, bits: number, value: T): void {
    if (bits & ~this.mask) {
      this.mask |= bits;
      this.#clear(this.#keys.length);
    }
    // Most slots stay empty, so that most keys are found in the first that is tried.
    if (4 * (this.#size + 1) > this.#keys.length) this.#grow();
    this.#put(view & this.mask, value);
  }

  /** The slot that holds a key, or else the empty one where it belongs. */
  #slotOf(key: number): number {
    const keys = this.#keys;
    let slot = Math.imul(key, SPREAD) >>> this.#shift;
    while (keys[slot] !== key && keys[slot] !== -1) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }

  #put(key: number, value: T | undefined): void {
    const slot = this.#slotOf(key);
    this.#keys[slot] = key;
    this.#values[slot] = value;
    this.#size++;
  }

  #grow(): void {
    const [keys, values] = [this.#keys, this.#values];
    this.#clear(2 * keys.length);
    for (const [slot, key] of keys.entries()) if (key !== -1) this.#put(key, values[slot]);
  }

  #clear(slots: number): void {
    this.#keys = Array.from({ length: slots }, () => -1);
    this.#values = Array.from({ length: slots }, () => undefined);
    this.#shift = Math.clz32(slots) + 1;
    this.#size = 0;
  }
}
