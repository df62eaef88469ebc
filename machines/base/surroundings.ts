import { type Arc, arcs, DIRECTIONS, type Direction, turn } from '../../src/lattice/direction.ts';
import type { Kind, View } from '../../src/lattice/view.ts';

export function touches(view: View, kind: Kind): boolean {
  return DIRECTIONS.some((direction) => kind(view.around[direction]));
}

/** The first direction clockwise from `start` with a node of this kind, or else `start`. */
export function toward(view: View, kind: Kind, start: Direction = 0): Direction {
  const clockwise = DIRECTIONS.map((sixths) => turn(start, sixths));
  return clockwise.find((direction) => kind(view.around[direction])) ?? start;
}

/** The runs of tiled neighbours. Lifting a tile that has only one never disconnects anything. */
export function tileArcs(view: View): readonly Arc[] {
  return arcs((direction) => view.around[direction].tile);
}
