import { DIRECTIONS } from './direction.ts';
import type { Spot, View } from './view.ts';

/**
 * A view packed into 17 bits: seven for tiles and seven for targets (the six directions, then the
 * agent's own node), and one each for the pebble, the load and the counter.
 */
export type ViewCode = number;

export const TILE_AROUND = 1 << 0;
export const TILE_HERE = 1 << 6;
export const TARGET_AROUND = 1 << 7;
export const TARGET_HERE = 1 << 13;
export const PEBBLE_HERE = 1 << 14;
export const CARRYING = 1 << 15;
export const COUNTER_NONZERO = 1 << 16;

export const VIEW_CODES = 1 << 17;

/** The view as plain data. */
export function decodeView(code: ViewCode): View {
  return buildView(code, (part) => part);
}

/** A view that behaves as plain data, and tells `onRead` of each bit that is read from it. */
export function watchedView(code: ViewCode, onRead: (bit: number) => void): View {
  return buildView(
    code,
    (part, bits) => new Proxy<typeof part>(part, new ReadWatcher(bits, onRead)),
  );
}

/** The bit that each field of a part of the view shows. */
type Bits = Readonly<Record<PropertyKey, number | undefined>>;

const HELD_BITS = { carrying: CARRYING, pebble: PEBBLE_HERE, counterIsZero: COUNTER_NONZERO };
const BITS_HERE = { tile: TILE_HERE, target: TARGET_HERE };
const BITS_AROUND = DIRECTIONS.map((d) => ({ tile: TILE_AROUND << d, target: TARGET_AROUND << d }));

function buildView(code: ViewCode, wrap: <T extends object>(part: T, bits: Bits) => T): View {
  const spot = (bits: typeof BITS_HERE): Spot =>
    wrap({ tile: (code & bits.tile) !== 0, target: (code & bits.target) !== 0 }, bits);
  const view = {
    here: spot(BITS_HERE),
    around: BITS_AROUND.map(spot) as unknown as View['around'],
    carrying: (code & CARRYING) !== 0,
    pebble: (code & PEBBLE_HERE) !== 0,
    counterIsZero: (code & COUNTER_NONZERO) === 0,
  };
  return wrap(view, HELD_BITS);
}

/** Proxies are used because objects with getters take twenty times as long to make. */
class ReadWatcher implements ProxyHandler<object> {
  readonly #bits: Bits;
  readonly #onRead: (bit: number) => void;

  constructor(bits: Bits, onRead: (bit: number) => void) {
    this.#bits = bits;
    this.#onRead = onRead;
  }

  get(part: object, field: PropertyKey): unknown {
    this.#note(field);
    return (part as Record<PropertyKey, unknown>)[field];
  }

  getOwnPropertyDescriptor(part: object, field: PropertyKey): PropertyDescriptor | undefined {
    this.#note(field);
    return Reflect.getOwnPropertyDescriptor(part, field);
  }

  #note(field: PropertyKey): void {
    const bit = this.#bits[field];
    if (typeof bit === 'number') this.#onRead(bit);
  }
}
