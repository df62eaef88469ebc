// A *knot* is an instance in which no supply tile is free, so that an agent must find a cycle to cut.
import { N } from '../../lattice/direction.ts';
import { type Node, neighbour, neighbours } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import { closesNoHole, grow } from './growth.ts';
import type { Random } from './random.ts';
import { isFree, pathFrom, SMALLEST_TANGLE, tangle } from './tangles.ts';
import { blob } from './targets.ts';

/** Adds a path, so that there are at least `size` tiles, and returns a tile from which to build. */
function addTail(tiles: Shape, size: number, random: Random): Node {
  const start = random.pick([...tiles]);
  const missing = Math.max(0, size - tiles.size);
  let tail = pathFrom(start, missing, tiles, random);
  if (tail.length < missing) {
    const top = [...tiles].reduce((a, b) => (b[1] < a[1] ? b : a));
    tail = Array.from({ length: missing }, (_, i) => neighbour(top, N, i + 1));
  }
  for (const node of tail) tiles.add(node);
  return tail.at(-1) ?? start;
}

const isJunction = (tiles: Shape, node: Node) =>
  neighbours(node).filter((next) => tiles.has(next)).length > 2;

/** Tiles for m supply and a part of the overlap, and that part. */
function withGivenSupply(n: number, m: number, random: Random) {
  const most = Math.min(n, 2 * m + SMALLEST_TANGLE);
  const size = random.between(Math.max(m + 1, SMALLEST_TANGLE), most);
  const tiles = tangle(size, n, random);
  const overlap = new Shape([addTail(tiles, random.percent(50) ? size : m + 1, random)]);
  growAlong(tiles, overlap, tiles.size - m, random);
  return tiles.size - overlap.size === m ? { tiles, overlap } : undefined;
}

/** The overlap runs from junction to junction, so the supply beside it often holds a branch. */
function withSupplyAtJunctions(n: number, random: Random) {
  const tiles = tangle(n, n, random);
  const overlap = new Shape([random.pick([...tiles])]);
  const paths = tiles.filter((node) => !isJunction(tiles, node));
  growAlong(paths, overlap, tiles.size - 1, random);
  return { tiles, overlap };
}

function growAlong(paths: Shape, overlap: Shape, size: number, random: Random): void {
  const allows = (node: Node) => paths.has(node) && closesNoHole(overlap)(node);
  grow(overlap, size, random, { allows, reach: 70 });
}

/** The overlap runs along some of the rings and paths, and then on between the others. */
export function knots(n: number, supply: number | undefined, random: Random) {
  if (supply === 0) {
    const target = blob(n, random);
    return { tiles: target, target };
  }
  const draft =
    supply === undefined && random.percent(70)
      ? withSupplyAtJunctions(n, random)
      : withGivenSupply(n, supply ?? random.between(1, n - 1), random);
  if (!draft) return undefined;
  const { tiles, overlap } = draft;
  const supplyTiles = tiles.filter((node) => !overlap.has(node));
  const isHarmless = closesNoHole(overlap);

  const addUnlessItFreesSupply = (node: Node) => {
    tiles.add(node);
    const frees = neighbours(node).some((next) => supplyTiles.has(next) && isFree(tiles, next));
    if (frees) tiles.delete(node);
    return !frees;
  };
  grow(overlap, n - supplyTiles.size, random, {
    allows: (node) => !tiles.has(node) && isHarmless(node) && addUnlessItFreesSupply(node),
    reach: random.pick([0, 90]),
  });
  const target = new Shape(overlap);
  grow(target, n, random, {
    allows: (node) => !tiles.has(node) && closesNoHole(target)(node),
    reach: random.pick([0, 90]),
  });
  const isKnot = [...supplyTiles].every((node) => !isFree(tiles, node));
  return isKnot && tiles.size === n && target.size === n ? { tiles, target } : undefined;
}
