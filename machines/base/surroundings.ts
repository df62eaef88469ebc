import { type Arc, arcs, DIRECTIONS, type Direction, turn } from '../../src/lattice/direction.ts';
import type { Kind, View } from '../../src/lattice/view.ts';

/** Looking from the same `start` as a following `toward` keeps the table engine's questions few. */
export function touches(view: View, kind: Kind, start: Direction = 0): boolean {
  return kind(view.around[toward(view, kind, start)]);
}

/** The first direction clockwise from `start` with a node of this kind, or else `start`. */
export function toward(view: View, kind: Kind, start: Direction = 0): Direction {
  const sixths = DIRECTIONS.find((each) => kind(view.around[turn(start, each)]));
  return turn(start, sixths ?? 0);
}

/** The runs of tiled neighbours. Lifting a tile that has only one never disconnects anything. */
export function tileArcs(view: View): readonly Arc[] {
  return arcs((direction) => view.around[direction].tile);
}

export function countAround(view: View, kind: Kind): number {
  return DIRECTIONS.filter((direction) => kind(view.around[direction])).length;
}
