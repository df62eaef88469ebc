import { DIRECTIONS, type Direction, turn } from './direction.ts';
import { type Node, neighbour } from './node.ts';
import { Shape } from './shape.ts';

/** The side of a node's hexagon that faces out of a shape. */
export interface Edge {
  readonly node: Node;
  readonly outside: Direction;
}

export interface Boundary {
  /** The closed curve, in the order of the left-hand rule. */
  readonly edges: readonly Edge[];
  readonly isHole: boolean;
}

/** Every boundary of a shape: one around each component, and one in each hole. */
export function boundaries(shape: Shape): Boundary[] {
  const traced = DIRECTIONS.map(() => new Shape());
  const found: Boundary[] = [];
  for (const node of shape) {
    for (const outside of DIRECTIONS) {
      if (shape.has(neighbour(node, outside)) || traced[outside]?.has(node)) continue;
      const edges: Edge[] = [];
      let rightTurns = 0;
      for (let edge: Edge = { node, outside }; !traced[edge.outside]?.has(edge.node); ) {
        traced[edge.outside]?.add(edge.node);
        edges.push(edge);
        const next = nextEdge(shape, edge);
        rightTurns += next.node === edge.node ? 1 : -1;
        edge = next;
      }
      found.push({ edges, isHole: rightTurns < 0 });
    }
  }
  return found;
}

function nextEdge(shape: Shape, { node, outside }: Edge): Edge {
  const ahead = neighbour(node, turn(outside, 1));
  return shape.has(ahead)
    ? { node: ahead, outside: turn(outside, -1) }
    : { node, outside: turn(outside, 1) };
}
