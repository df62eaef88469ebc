import { type Node, neighbours } from '../lattice/node.ts';
import { nodeKey, Shape } from '../lattice/shape.ts';

const ORIGIN: Node = [0, 0];
const known: (readonly Node[])[][] = [[], [[ORIGIN]]];

/** Every connected shape of a size, once up to translation, in a fixed order. */
export function allShapes(size: number): (readonly Node[])[] {
  const shapes = known[size] ?? extend(allShapes(size - 1));
  known[size] = shapes;
  return shapes;
}

function extend(smaller: readonly (readonly Node[])[]): Node[][] {
  const found = new Map<string, Node[]>();
  for (const nodes of smaller) {
    const shape = new Shape(nodes);
    for (const added of nodes.flatMap(neighbours).filter((node) => !shape.has(node))) {
      const sorted = [...nodes, added].sort((a, b) => nodeKey(a) - nodeKey(b));
      const normal = translated(sorted, sorted[0] ?? ORIGIN, ORIGIN);
      found.set(normal.join(';'), normal);
    }
  }
  return [...found.values()];
}

/** Every initial shape that overlaps a target without being it. */
export function* allInitialShapes(target: readonly Node[]): Generator<Node[]> {
  const wanted = new Shape(target);
  for (const shape of allShapes(target.length)) {
    const shifts = new Shape(target.flatMap((to) => shape.map((from) => difference(to, from))));
    for (const shift of shifts) {
      const tiles = translated(shape, ORIGIN, shift);
      if (!tiles.every((tile) => wanted.has(tile))) yield tiles;
    }
  }
}

function difference([x, y]: Node, [fromX, fromY]: Node): Node {
  return [x - fromX, y - fromY];
}

function translated(nodes: readonly Node[], from: Node, to: Node): Node[] {
  const back = difference(from, to);
  return nodes.map((node) => difference(node, back));
}
