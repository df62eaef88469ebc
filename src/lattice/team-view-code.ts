// A team's view takes two words. The first is a `ViewCode` with 13 more bits, and the second, the
// *crowd*, has five bits for each neighbouring agent. All are 0 for a leader that stands alone.
import { DIRECTIONS, type Direction } from './direction.ts';
import type { TeamSpot, TeamView } from './view.ts';
import {
  BITS_AROUND,
  BITS_HERE,
  type Bits,
  decodeView,
  HELD_BITS,
  TARGET_AROUND,
  TILE_AROUND,
  type ViewCode,
  type Wrap,
} from './view-code.ts';

export const FOLLOWS = 1 << 17;
/** Three bits: one more than the direction of a shove. */
export const SHOVED_SHIFT = 18;
export const PEBBLE_AROUND = 1 << 21;
/** Three bits: one more than the direction in which the leader stands. */
export const LEADER_SHIFT = 27;

export const SHOVED = 7 << SHOVED_SHIFT;
export const PEBBLES_AROUND = 63 * PEBBLE_AROUND;
export const LEADER = 7 << LEADER_SHIFT;

export type CrowdCode = number;

/** The bits of the agent in direction d lie `d * BITS_PER_AGENT` higher than these. */
export const AGENT = 1;
export const LOADED = 2;
/** Three bits: the index of the signal in its domain. */
export const SIGNAL_SHIFT = 2;
export const SIGNAL = 7 << SIGNAL_SHIFT;
export const BITS_PER_AGENT = 5;

/** A node's word as an agent sees it whose north is the direction `orientation`. */
export function turnWord(word: ViewCode, orientation: Direction): ViewCode {
  let turned = word;
  for (const lowest of [TILE_AROUND, TARGET_AROUND, PEBBLE_AROUND]) {
    const ring = word & (63 * lowest);
    const sixBits = ring / lowest;
    turned ^= ring ^ ((((sixBits | (sixBits << 6)) >> orientation) & 63) * lowest);
  }
  return turned;
}

/** In a list of bits that were read, those of the crowd are negative. */
export const isSet = (bit: number, view: ViewCode, crowd: CrowdCode) =>
  (bit > 0 ? view & bit : crowd & -bit) !== 0;

const threeBits = (lowest: number) => [lowest, 2 * lowest, 4 * lowest];

const OWN_BITS: Bits = { ...HELD_BITS, leads: [FOLLOWS], shoved: threeBits(1 << SHOVED_SHIFT) };
const SPOT_BITS = DIRECTIONS.map((d): Bits => {
  const shift = d * BITS_PER_AGENT;
  return {
    ...BITS_AROUND[d],
    pebble: [PEBBLE_AROUND << d],
    agent: [-(AGENT << shift)],
    carrying: [-(LOADED << shift)],
    leads: threeBits(1 << LEADER_SHIFT),
    signal: [-(AGENT << shift), ...threeBits(-(1 << (SIGNAL_SHIFT + shift)))],
  };
});

/** `signals` are the values of the machine's signal, if it declares one. */
export function buildTeamView(
  view: ViewCode,
  crowd: CrowdCode,
  signals: readonly unknown[],
  wrap: Wrap = (part) => part,
): TeamView {
  const { here, around, carrying, pebble, counterIsZero } = decodeView(view);
  const spot = (d: Direction): TeamSpot => {
    const bits = crowd >> (d * BITS_PER_AGENT);
    return {
      tile: around[d].tile,
      target: around[d].target,
      pebble: (view & (PEBBLE_AROUND << d)) !== 0,
      agent: (bits & AGENT) !== 0,
      carrying: (bits & LOADED) !== 0,
      leads: ((view >> LEADER_SHIFT) & 7) === d + 1,
      signal: bits & AGENT ? (signals[(bits >> SIGNAL_SHIFT) & 7] ?? signals[0]) : undefined,
    };
  };
  const spots = DIRECTIONS.map((d) => wrap(spot(d), SPOT_BITS[d] as Bits));
  const whole = {
    here: wrap(here, BITS_HERE),
    around: spots as unknown as TeamView['around'],
    carrying,
    pebble,
    counterIsZero,
    leads: !(view & FOLLOWS),
    shoved: DIRECTIONS[((view >> SHOVED_SHIFT) & 7) - 1],
  };
  return wrap(whole, OWN_BITS);
}
