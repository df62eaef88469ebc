import { type Direction, N, NW, SW } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';

// Block and line formation (Gmyr et al.) both fetch their next tile from a local north-west corner.
const PREFERENCE = [NW, SW, N] as const;

export function cornerLiesFurther({ view }: { view: View }): boolean {
  return PREFERENCE.some((direction) => view.around[direction].tile);
}

export function stepTowardCorner({ view }: { view: View }): { move: Direction } {
  return { move: PREFERENCE.find((direction) => view.around[direction].tile) ?? N };
}
