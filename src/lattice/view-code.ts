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
  return buildView(code);
}

/** The bits that each field of a part of the view shows. */
export type Bits = Readonly<Record<PropertyKey, readonly number[] | undefined>>;

/** Gets each part of a view that has fields of its own, and returns what stands in for it. */
export type Wrap = <T extends object>(part: T, bits: Bits) => T;

export const HELD_BITS = {
  carrying: [CARRYING],
  pebble: [PEBBLE_HERE],
  counterIsZero: [COUNTER_NONZERO],
};
export const BITS_HERE = { tile: [TILE_HERE], target: [TARGET_HERE] };
export const BITS_AROUND = DIRECTIONS.map((d) => ({
  tile: [TILE_AROUND << d],
  target: [TARGET_AROUND << d],
}));

export function buildView(code: ViewCode, wrap: Wrap = (part) => part): View {
  const spot = (tile: number, target: number): Spot => ({
    tile: (code & tile) !== 0,
    target: (code & target) !== 0,
  });
  const around = BITS_AROUND.map((bits, d) =>
    wrap(spot(TILE_AROUND << d, TARGET_AROUND << d), bits),
  );
  const view = {
    here: wrap(spot(TILE_HERE, TARGET_HERE), BITS_HERE),
    around: around as unknown as View['around'],
    carrying: (code & CARRYING) !== 0,
    pebble: (code & PEBBLE_HERE) !== 0,
    counterIsZero: (code & COUNTER_NONZERO) === 0,
  };
  return wrap(view, HELD_BITS);
}
