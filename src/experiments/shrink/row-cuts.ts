// No single tile can leave a thin ring, or the middle of a path, without changing what it is. Cutting
// out a whole row of the lattice and closing the gap shortens them, and keeps their form.
import { agentsOf, type Instance, isBare } from '../../instances/instance.ts';
import { DIRECTIONS, type Direction, turn } from '../../lattice/direction.ts';
import { type Node, neighbour, neighbours, VECTORS } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import { seated } from './removals.ts';

/** A row is cut out, and the nodes on one side of it move into the gap. */
interface Cut {
  keeps(node: Node): boolean;
  move(node: Node): Node;
}

const NO_CUT: Cut = { keeps: () => true, move: (node) => node };

/** The instance with a row cut out of its tiles, its target or both. Many of these are invalid. */
export function* withoutOneRow({ name: _, ...instance }: Instance): Generator<Instance> {
  for (const cut of cutsThrough([...instance.tiles, ...instance.target])) {
    yield* cutOut(instance, cut, cut);
    if (isBare(instance)) continue;
    yield* cutOut(instance, cut, NO_CUT);
    yield* cutOut(instance, NO_CUT, cut);
  }
}

function* cutsThrough(nodes: readonly Node[]): Generator<Cut> {
  for (const along of DIRECTIONS) {
    const rows = new Set(nodes.map((node) => rowOf(node, along)));
    for (const row of rows) {
      // Two of the six directions lead from a row into the one on its left.
      for (const toward of [turn(along, -1), turn(along, -2)]) {
        yield {
          keeps: (node) => rowOf(node, along) !== row,
          move: (node) => (rowOf(node, along) > row ? neighbour(node, toward) : node),
        };
      }
    }
  }
}

/** Numbers the rows that run in a direction. Seen in that direction, the numbers grow to the right. */
function rowOf([x, y]: Node, along: Direction): number {
  const [dx, dy] = VECTORS[along];
  return (dx * y - dy * x) / 2;
}

/** The smaller instance, unless the cut changes nothing or leaves no overlap. */
function cutOut(instance: Instance, ofTiles: Cut, ofTarget: Cut): Instance[] {
  let tiles = instance.tiles.filter(ofTiles.keeps).map(ofTiles.move);
  let target = instance.target.filter(ofTarget.keeps).map(ofTarget.move);
  const size = isBare(instance) ? tiles.length : Math.min(tiles.length, target.length);
  if (size === instance.tiles.length || size < agentsOf(instance).length) return [];
  if (!isBare(instance)) {
    const overlap = [...new Shape(tiles).filter(memberOf(target))];
    if (overlap.length === 0) return [];
    [tiles, target] = [nearest(tiles, overlap, size), nearest(target, overlap, size)];
    // A part that the cut has split off is not reached.
    if (Math.min(tiles.length, target.length) < size) return [];
  }
  // An agent whose tile is gone takes the nearest vacant one.
  const vacant = new Shape(tiles);
  const seatNear = (node: Node) => {
    const [x, y] = ofTiles.move(node);
    const distance = (seat: Node) => 3 * (seat[0] - x) ** 2 + (seat[1] - y) ** 2;
    const seat = [...vacant].reduce((a, b) => (distance(b) < distance(a) ? b : a));
    vacant.delete(seat);
    return seat;
  };
  return [{ ...instance, tiles, target, ...seated(agentsOf(instance).map(seatNear)) }];
}

function memberOf(nodes: readonly Node[]): (node: Node) => boolean {
  const shape = new Shape(nodes);
  return (node) => shape.has(node);
}

/** The `count` nodes of a shape that a breadth-first search from `sources` reaches first. */
function nearest(nodes: readonly Node[], sources: readonly Node[], count: number): Node[] {
  const isMember = memberOf(nodes);
  const reached = new Shape(sources);
  for (const node of reached) {
    for (const next of neighbours(node)) if (isMember(next)) reached.add(next);
  }
  return [...reached].slice(0, count);
}
