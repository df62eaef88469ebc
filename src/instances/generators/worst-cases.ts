import { type Direction, N, NE, S, SE } from '../../lattice/direction.ts';
import { type Node, neighbour, neighbours } from '../../lattice/node.ts';
import { isBottleneck } from '../../lattice/properties.ts';
import { hexagon, Shape } from '../../lattice/shape.ts';
import { grow } from './growth.ts';
import type { Random } from './random.ts';

const ORIGIN: Node = [0, 0];
const WALL = 2;
/** The rest of the target lies beyond the hole, so that most deliveries must pass it. */
const SHARE_AROUND_HOLE = 0.7;

/** The nodes of an endless path that repeats its moves. */
function* path(moves: readonly Direction[]): Generator<Node, never> {
  for (let node = ORIGIN; ; ) {
    for (const move of moves) {
      yield node;
      node = neighbour(node, move);
    }
  }
}

/** Every tile has to travel the whole length of the path. */
function movedAlongItself(moves: readonly Direction[]) {
  return (n: number, m = n >> 1) => {
    const walk = path(moves);
    const nodes = Array.from({ length: n + m }, () => walk.next().value);
    return { tiles: new Shape(nodes.slice(0, n)), target: new Shape(nodes.slice(m)) };
  };
}

/** Its short columns are each walked up and down by a delivery. */
export const kinkedLine = movedAlongItself([S, S, SE, S]);

/** Each stair is a pit below all those to its west, so testing it takes a walk over the top. */
export const staircase = movedAlongItself([SE, SE, NE]);

/** A staircase as a hole in thick walls, with a lump at its top and the tiles at its foot. */
export function serratedHole(n: number, m: number | undefined, random: Random) {
  const hole = new Shape();
  const target = new Shape();
  let foot = ORIGIN;
  for (const node of path([SE, S, SE, NE])) {
    if (target.size >= SHARE_AROUND_HOLE * n) break;
    hole.add(node);
    target.delete(node);
    for (const near of hexagon(node, WALL)) if (!hole.has(near)) target.add(near);
    foot = neighbour(node, SE, WALL);
  }
  const makesNoBottleneck = (node: Node) => {
    target.add(node);
    const isSmooth = !hexagon(node, 1).some(
      (near) => target.has(near) && isBottleneck(target, near),
    );
    target.delete(node);
    return isSmooth;
  };
  grow(target, n, random, {
    allows: (node) => !hole.has(node) && makesNoBottleneck(node),
    from: hexagon(ORIGIN, WALL),
  });
  if (target.size !== n) return undefined;
  const overlap = n - (m ?? n >> 1);
  const tiles = grow(new Shape([foot]), overlap, random, { allows: (node) => target.has(node) });
  return { target, tiles: grow(tiles, n, random, { allows: (node) => !target.has(node) }) };
}

const SPINE_PER_TOOTH = 4;
/** A ring of six, the tile that it hangs on, and its part of the spine. */
export const TILES_PER_TOOTH = 7 + SPINE_PER_TOOTH;

/**
 * A column of supply with small rings hanging from one side, above a target that is a column too.
 * Only the tiles of the rings are safe to lift, and none of them is free.
 */
export function ringComb(n: number, m = n - 1) {
  const teeth = Math.floor(m / TILES_PER_TOOTH);
  const spine = m - 7 * teeth;
  const column = (length: number, top: number) =>
    Array.from({ length }, (_, i) => neighbour(ORIGIN, S, top + i));
  const tiles = new Shape(column(spine + n - m, -spine));
  for (let tooth = 0; tooth < teeth; tooth++) {
    const stem = neighbour(neighbour(ORIGIN, N, spine - SPINE_PER_TOOTH * tooth), NE);
    for (const node of [stem, ...neighbours(neighbour(stem, NE, 2))]) tiles.add(node);
  }
  return { tiles, target: new Shape(column(n, 0)), agent: ORIGIN };
}
