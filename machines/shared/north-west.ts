import { type Direction, N, NW, SW } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';

// Block and line formation (Gmyr et al.) both fetch their next tile from a *corner*: a tile with no
// tile to its NW, SW or N. The agent finds one by stepping in the first of these directions that
// has a tile.
const PREFERENCE = [NW, SW, N] as const;

export function cornerLiesFurther({ view }: { view: View }): boolean {
  return PREFERENCE.some((direction) => view.around[direction].tile);
}

export function stepTowardCorner({ view }: { view: View }): { move: Direction } {
  return { move: PREFERENCE.find((direction) => view.around[direction].tile) ?? N };
}
