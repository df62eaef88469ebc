// A *tangle* is a shape of rings and thin paths without a free tile, one whose neighbours form one arc.
import { arcsOf, type Direction, turn } from '../../lattice/direction.ts';
import { type Node, neighbour, neighbours, sameNode } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import { staysThin } from './growth.ts';
import type { Random } from './random.ts';
import { blob, roundBlob } from './targets.ts';

/** A ring around a single node. */
export const SMALLEST_TANGLE = 6;
/** The area of a hole in which such a ring can hang and touch nothing. */
const ROOM_FOR_A_RING = 19;

/** Removing the free tiles makes room for more pieces, so adding and removing take turns. */
const PASSES = 2;
/** A pass ends once this many pieces in a row have not fitted. */
const MISFITS = 40;

export const isFree = (tiles: Shape, node: Node) => arcsOf(tiles.around(node)).length === 1;

/** Removes free tiles until none is left, which keeps every cycle. */
export function removeFreeTiles(tiles: Shape): void {
  const suspects = [...tiles];
  for (const node of suspects) {
    if (!tiles.has(node) || !isFree(tiles, node)) continue;
    tiles.delete(node);
    suspects.push(...neighbours(node));
  }
}

const holeOf = (area: number, random: Random) => (area > 20 ? roundBlob : blob)(area, random);
const SMALLEST_RING = neighbours([0, 0]);

function ringAround(hole: Shape): Node[] {
  return [...new Shape([...hole].flatMap(neighbours))].filter((node) => !hole.has(node));
}

/** A thin path that leads away from a tile. It ends early on a node that touches another tile. */
export function pathFrom(start: Node, length: number, tiles: Shape, random: Random): Node[] {
  const bends = random.pick([0, 30, 70]);
  const path = new Shape();
  let [node, heading]: [Node, Direction] = [start, random.direction()];
  while (path.size < length) {
    node = neighbour(node, heading);
    if (tiles.has(node) || (path.size > 0 && !staysThin(path)(node))) break;
    path.add(node);
    if (path.size > 1 && tiles.around(node) !== 0) break;
    if (random.percent(bends)) heading = turn(heading, random.pick([-1, 1]));
  }
  return [...path];
}

/**
 * A path from a tile that ends in a ring, or nothing if it does not fit. A piece that meets other
 * tiles closes a cycle, which makes more tiles safe to lift. It is kept with the chance `joins`.
 */
function pieceAt(start: Node, tiles: Shape, joins: number, random: Random): Node[] {
  const path = pathFrom(start, random.between(1, random.pick([2, 5, 12])), tiles, random);
  const end = path.at(-1);
  if (!end) return [];
  if (path.length > 1 && tiles.around(end) !== 0) return random.percent(joins) ? path : [];
  const drawn = random.percent(80)
    ? SMALLEST_RING
    : ringAround(holeOf(random.between(2, random.pick([4, 4, 60])), random));
  const [x, y] = random.pick(drawn);
  const ring = drawn.map((node): Node => [node[0] - x + end[0], node[1] - y + end[1]]);
  const isClear = ring.every((node) => sameNode(node, end) || tiles.around(node) === 0);
  if (!isClear && !random.percent(joins >> 2)) return [];
  return [...new Shape([...path, ...ring])].filter((node) => !tiles.has(node));
}

/** One ring of at most `size` tiles, with up to three rings inside. Its hole may hold n nodes. */
function firstRing(size: number, n: number, random: Random): Shape {
  const area = random.percent(70)
    ? random.between(ROOM_FOR_A_RING, ROOM_FOR_A_RING + size)
    : random.between(1, random.pick([1, 10, 3 * n]));
  const hole = holeOf(area, random);
  const ring = ringAround(hole);
  if (ring.length > size) return new Shape(SMALLEST_RING);
  const tiles = new Shape(ring);
  // Pieces that are drawn at random hardly ever fit inside, so many are tried.
  for (let tries = 0, left = random.between(1, 3); tries < 3 * MISFITS && left > 0; tries++) {
    const piece = pieceAt(random.pick(ring), tiles, 0, random);
    const isInside = piece.length > 0 && piece.every((node) => hole.has(node));
    if (!isInside || tiles.size + piece.length > size) continue;
    for (const node of piece) tiles.add(node);
    left--;
  }
  return tiles;
}

/** Rings and paths of at most `size` tiles. */
export function tangle(size: number, n: number, random: Random): Shape {
  const tiles = firstRing(size, n, random);
  const joins = random.pick([0, 0, 4, 30]);
  for (let pass = 0; pass < PASSES; pass++) {
    const starts = [...tiles];
    for (let misfits = 0; misfits < MISFITS && tiles.size < size; misfits++) {
      // Most pieces start near the newest, since the older tiles are soon hemmed in.
      const oldest = random.percent(50) ? 0 : Math.max(0, starts.length - 30);
      const start = starts[random.between(oldest, starts.length - 1)] as Node;
      const piece = pieceAt(start, tiles, joins, random);
      if (piece.length === 0 || tiles.size + piece.length > size) continue;
      for (const node of piece) tiles.add(node);
      starts.push(...piece);
      misfits = 0;
    }
    removeFreeTiles(tiles);
  }
  return tiles;
}
