import { type Arc, arcs, DIRECTIONS, type Direction, turn } from '../../src/lattice/direction.ts';
import type { Kind, View } from '../../src/lattice/view.ts';

/**
 * Whether some neighbour is of this kind. `start` does not change the answer. Give it the value
 * that a later `toward` gets: both then read the same neighbours, and the table engine has fewer
 * cases to learn.
 *
 * @example
 * const isBesideDemand = touches(view, isDemand);
 */
export function touches(view: View, kind: Kind, start: Direction = 0): boolean {
  return kind(view.around[toward(view, kind, start)]);
}

/**
 * The first direction clockwise from `start` with a node of this kind, or else `start`.
 *
 * @example
 * const move = toward(view, isDemand, N);
 */
export function toward(view: View, kind: Kind, start: Direction = 0): Direction {
  const sixths = DIRECTIONS.find((each) => kind(view.around[turn(start, each)]));
  return turn(start, sixths ?? 0);
}

/**
 * The *arcs* around the agent: its unbroken runs of tiled neighbours. A tile with only one arc is
 * safe to lift, because its neighbours stay connected along that arc.
 *
 * @example
 * const isSafeToLift = tileArcs(view).length === 1;
 */
export function tileArcs(view: View): readonly Arc[] {
  // These are copies, since a user's machine might change them.
  return arcs((direction) => view.around[direction].tile).map((arc) => [...arc]);
}

export function countAround(view: View, kind: Kind): number {
  return DIRECTIONS.filter((direction) => kind(view.around[direction])).length;
}
