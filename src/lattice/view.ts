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

/**
 * Whether a node holds a tile.
 *
 * @example
 * isTiled(view.around[N]);
 */
export const isTiled: Kind = (spot) => spot.tile;

/**
 * Whether a node belongs to the target.
 *
 * @example
 * isTarget(view.here);
 */
export const isTarget: Kind = (spot) => spot.target;

/**
 * Whether a node belongs to the target and holds a tile.
 *
 * @example
 * touches(view, isTargetTile);
 */
export const isTargetTile: Kind = (spot) => spot.tile && spot.target;

/**
 * Whether a node holds a tile outside the target.
 *
 * @example
 * isSupply(view.here) && !view.carrying;
 */
export const isSupply: Kind = (spot) => spot.tile && !spot.target;

/**
 * Whether a target node still lacks its tile.
 *
 * @example
 * isDemand(view.here) && view.carrying;
 */
export const isDemand: Kind = (spot) => !spot.tile && spot.target;

/** A neighbouring node, as a member of a team sees it. */
export interface TeamSpot<TSignal = unknown> extends Spot {
  readonly pebble: boolean;
  /** Whether an agent stands there. The fields below are about that agent. */
  readonly agent: boolean;
  readonly carrying: boolean;
  readonly leads: boolean;
  /** Undefined where no agent stands, and for a machine that declares no signal. */
  readonly signal: TSignal | undefined;
}

/** What a machine sees that is declared with `team: true`. */
export interface TeamView<TSignal = unknown> extends View {
  readonly around: Readonly<Record<Direction, TeamSpot<TSignal>>>;
  /** Whether this agent is the leader. Only that has the aid, unless `aidFor` is `all`. */
  readonly leads: boolean;
  /** The direction in which a swap has last moved this agent, if one has since its last turn. */
  readonly shoved: Direction | undefined;
}

export const MAX_SIGNALS = 8;
