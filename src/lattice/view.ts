import type { Direction } from './direction.ts';

/** One node, as the agent sees it. */
export interface Spot {
  readonly tile: boolean;
  readonly target: boolean;
}

/** Everything that the agent perceives in one look. */
export interface View {
  readonly here: Spot;
  readonly around: Readonly<Record<Direction, Spot>>;
  readonly carrying: boolean;
  /** Whether a pebble lies underfoot. Always false for an agent without pebbles. */
  readonly pebble: boolean;
  /** Always true for an agent without a counter. */
  readonly counterIsZero: boolean;
}

/** A kind of node. The nodes of one kind form a shape whose boundary the agent can follow. */
export type Kind = (spot: Spot) => boolean;

export const isTiled: Kind = (spot) => spot.tile;
export const isTarget: Kind = (spot) => spot.target;
export const isTargetTile: Kind = (spot) => spot.tile && spot.target;
export const isSupply: Kind = (spot) => spot.tile && !spot.target;
export const isDemand: Kind = (spot) => !spot.tile && spot.target;
