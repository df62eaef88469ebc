import { arcsOf, DIRECTIONS, type Direction, turn } from '../../lattice/direction.ts';
import { type Node, neighbour, neighbours } from '../../lattice/node.ts';
import { nodeKey, type Shape } from '../../lattice/shape.ts';
import type { Random } from './random.ts';

export type Rule = (node: Node) => boolean;

export interface Growth {
  /** Whether a node may be added now. It is asked again whenever the node gains a neighbour. */
  readonly allows?: Rule;
  /** The chance in percent of growing at the newest tip, rather than anywhere. */
  readonly reach?: number;
  /** The way that the newest tip prefers to turn: -1 left, 0 straight on, 1 right. */
  readonly twist?: -1 | 0 | 1;
  /** The nodes to grow from, if not all. */
  readonly from?: Iterable<Node>;
}

/** Adds neighbours to a shape until it has `size` nodes or none is allowed, in linear time. */
export function grow(shape: Shape, size: number, random: Random, growth: Growth = {}): Shape {
  const { allows = () => true, reach = 0, twist, from = shape } = growth;
  const frontier: { node: Node; heading: Direction }[] = [];
  const offer = (node: Node, favourite: Direction, sense: number) => {
    // The favourite goes last, where the newest tip takes from.
    for (const rank of DIRECTIONS) {
      const heading = turn(favourite, sense * (5 - rank));
      const next = neighbour(node, heading);
      if (!shape.has(next)) frontier.push({ node: next, heading });
    }
  };
  for (const node of from) offer(node, random.direction(), 1);
  while (shape.size < size) {
    const newest = frontier.pop();
    if (!newest) break;
    const index = random.percent(reach) ? frontier.length : random.between(0, frontier.length);
    const { node, heading } = frontier[index] ?? newest;
    if (index < frontier.length) frontier[index] = newest;
    if (shape.has(node) || !allows(node)) continue;
    shape.add(node);
    const wavers = twist === undefined || random.percent(5);
    offer(node, wavers ? random.direction() : turn(heading, twist), -(twist || 1));
  }
  return shape;
}

export function closesNoHole(shape: Shape): Rule {
  return (node) => arcsOf(shape.around(node)).length === 1;
}

export function staysThin(shape: Shape): Rule {
  return (node) => neighbours(node).filter((next) => shape.has(next)).length === 1;
}

/** Shuts out about `chance` percent of all nodes, which become holes as a shape grows around them. */
export function avoidsPores(random: Random, chance: number): Rule {
  const pores = new Map<number, boolean>();
  return (node) => {
    const isPore = pores.get(nodeKey(node)) ?? random.percent(chance);
    pores.set(nodeKey(node), isPore);
    return !isPore;
  };
}
