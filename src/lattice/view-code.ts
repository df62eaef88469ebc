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

/** A view that asks `isSet` about a bit each time that bit is read. */
export function lazyView(isSet: (bit: number) => boolean): View {
  const spot = (tileBit: number, targetBit: number): Spot => ({
    get tile() {
      return isSet(tileBit);
    },
    get target() {
      return isSet(targetBit);
    },
  });
  return {
    here: spot(TILE_HERE, TARGET_HERE),
    around: spotsAround(spot),
    get carrying() {
      return isSet(CARRYING);
    },
    get pebble() {
      return isSet(PEBBLE_HERE);
    },
    get counterIsZero() {
      return !isSet(COUNTER_NONZERO);
    },
  };
}

/** The view as plain data. */
export function decodeView(code: ViewCode): View {
  const spot = (tileBit: number, targetBit: number): Spot => ({
    tile: (code & tileBit) !== 0,
    target: (code & targetBit) !== 0,
  });
  return {
    here: spot(TILE_HERE, TARGET_HERE),
    around: spotsAround(spot),
    carrying: (code & CARRYING) !== 0,
    pebble: (code & PEBBLE_HERE) !== 0,
    counterIsZero: (code & COUNTER_NONZERO) === 0,
  };
}

function spotsAround(spot: (tileBit: number, targetBit: number) => Spot): View['around'] {
  const spots = DIRECTIONS.map((d) => spot(TILE_AROUND << d, TARGET_AROUND << d));
  return spots as unknown as View['around'];
}
