// The invariant of docs/theory/formation.md.
import { machines } from 'tilewright';

export default machines['form-tree'];

const isLeftOf = ([x, y], [ax, ay], [bx, by]) => (bx - ax) * (y - ay) < (by - ay) * (x - ax);

/** A node lies outside the hull if the ray to some tile has all other tiles on one side, within a half turn. */
const isOutsideHull = (node, tiles) =>
  tiles.some((first) =>
    tiles.every(
      (tile) =>
        isLeftOf(tile, node, first) ||
        (!isLeftOf(first, node, tile) &&
          (tile[0] - node[0]) * (first[0] - node[0]) + (tile[1] - node[1]) * (first[1] - node[1]) >
            0),
    ),
  );

export const invariants = {
  'the agent, and so every tile, stays within the initial convex hull': ({ agent }, { start }) =>
    !isOutsideHull(agent, start.tiles),
};
