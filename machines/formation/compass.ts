import { type Direction, N, NE, NW, S, SE, SW } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';

// Formation steers by the compass alone, so its phases share these guards and actions.

const tileTo =
  (direction: Direction) =>
  ({ view }: { view: View }) =>
    view.around[direction].tile;

const step = (move: Direction) => () => ({ move });

export const tileToNorth = tileTo(N);
export const tileToNorthEast = tileTo(NE);
export const tileToSouthEast = tileTo(SE);
export const tileToSouth = tileTo(S);
export const tileToSouthWest = tileTo(SW);
export const tileToNorthWest = tileTo(NW);

export const stepNorth = step(N);
export const stepNorthEast = step(NE);
export const stepSouthEast = step(SE);
export const stepSouth = step(S);
export const stepSouthWest = step(SW);
export const stepNorthWest = step(NW);
