import { N, NE, NW, S, SE, SW, turn } from '../../lattice/direction.ts';
import { type Node, neighbour } from '../../lattice/node.ts';
import { boundsOf, Shape } from '../../lattice/shape.ts';
import { closesNoHole, grow, staysThin } from './growth.ts';
import type { Random } from './random.ts';

const ORIGIN: Node = [0, 0];
/** The smallest ring, the node inside it, and the root below it. */
export const SMALLEST_NEST = 14;
/** The chances in percent that a ring holds a second island, and that its island is tied to it. */
const SIBLING_CHANCE = 25;
const TIE_CHANCE = 12;

/**
 * A shape that hangs on its root, and lies between the rays that run NW and NE from there.
 * It grows from the inside out, so its root moves south.
 */
interface Island {
  readonly nodes: Node[];
  root: Node;
  /** Some of the nodes, which reach as far in every direction as they all do. */
  rim: Node[];
}

/** Rings within rings, as deep as n allows, with a tail that takes the nodes left over. */
export function islands(n: number, random: Random): Shape {
  const { nodes, root } = nest(n, random);
  const shape = new Shape(nodes);
  grow(shape, n, random, { allows: staysThin(shape), reach: 80, from: [root] });
  const sixths = random.direction();
  // A node lies x steps SE and (y - x) / 2 steps S of the origin.
  const turned = ([x, y]: Node) =>
    neighbour(neighbour(ORIGIN, turn(SE, sixths), x), turn(S, sixths), (y - x) / 2);
  return new Shape([...shape].map(turned));
}

/** An island of at most `room` nodes, with as many rings as fit. */
function nest(room: number, random: Random): Island {
  // Each further node of the core lengthens the first ring by three at most.
  const largestCore = Math.min(1 + (room - SMALLEST_NEST) / 4, Math.sqrt(room));
  const island = core(random.percent(40) ? 1 : random.between(1, Math.floor(largestCore)), random);
  for (;;) {
    const ring = ringAround(island);
    if (island.nodes.length + ring.length >= room) return island;
    const tie = random.percent(TIE_CHANCE) ? tieTo(new Shape(ring), island) : [];
    island.root = neighbour(neighbour(island.root, S, 2), SW);
    island.rim = [...ring, island.root];
    island.nodes.push(...island.rim);
    if (island.nodes.length + tie.length <= room) island.nodes.push(...tie);
    if (random.percent(SIBLING_CHANCE)) {
      addSibling(island, nest(random.between(1, 2 * ring.length), random), room, random);
    }
  }
}

function core(size: number, random: Random): Island {
  const shape = new Shape([ORIGIN]);
  const style = random.pick([closesNoHole, staysThin])(shape);
  grow(shape, size, random, { allows: (node) => node[1] < -Math.abs(node[0]) && style(node) });
  return { nodes: [...shape], root: ORIGIN, rim: [...shape] };
}

/**
 * A hexagon that keeps clear of the island, but for its south corner `g`, which is pushed in.
 *
 *         b        b  the island's root
 *
 *         g
 *     v       u
 *
 *     r            r  the next root
 *
 * Entered from `r` and built clockwise, the ring closes at `g`, so that `b` needs a bridge.
 */
function ringAround({ root, rim }: Island): Node[] {
  const { west, east } = boundsOf(rim);
  const least = (measure: (node: Node) => number) => Math.min(...rim.map(measure));
  const [northWest, northEast] = [least(([x, y]) => y + x), least(([x, y]) => y - x)];
  const corner = neighbour(root, S, 2);
  const ring = [neighbour(root, S)];
  let at = corner;
  for (const [direction, ends] of [
    [NW, ([x]: Node) => x === west - 2],
    [N, ([x, y]: Node) => y + x === northWest - 4],
    [NE, ([x, y]: Node) => y - x === northEast - 4],
    [SE, ([x]: Node) => x === east + 2],
    [S, ([x, y]: Node) => y + x === corner[1] + corner[0]],
    [SW, ([x]: Node) => x === corner[0] + 1],
  ] as const) {
    while (!ends(at)) {
      at = neighbour(at, direction);
      ring.push(at);
    }
  }
  return ring;
}

/** A second way from the island to its ring, which gives the ring's gap two pockets. */
function tieTo(ring: Shape, { rim }: Island): Node[] {
  const top = rim.reduce((best, node) => (node[1] < best[1] ? node : best));
  const tie: Node[] = [];
  for (let at = neighbour(top, N); !ring.has(at); at = neighbour(at, N)) tie.push(at);
  return tie;
}

/** Forks the island's stalk, with the sibling at the end of an arm, if there is room for that. */
function addSibling(island: Island, sibling: Island, room: number, random: Random): void {
  const side = random.pick([NW, NE] as const);
  const fork = neighbour(island.root, S, 2);
  const reach = ({ root, rim }: Island, eastward: boolean) =>
    eastward ? boundsOf(rim).east - root[0] : root[0] - boundsOf(rim).west;
  const length = reach(island, side === NE) + 2 + reach(sibling, side === NW);
  const arm = Array.from({ length }, (_, step) => neighbour(fork, side, step));
  const [endX, endY] = neighbour(fork, side, length);
  const moved = ([x, y]: Node): Node => [x - sibling.root[0] + endX, y - sibling.root[1] + endY];
  const root = neighbour(fork, S);
  const added = [neighbour(island.root, S), ...arm, ...sibling.nodes.map(moved), root];
  if (island.nodes.length + added.length > room) return;
  island.nodes.push(...added);
  island.rim.push(...added);
  island.root = root;
}
