import { DIRECTIONS, type Direction } from './direction.ts';

/** A lattice node in the paper's coordinates: `x + y` is even, and `y` grows southward. */
export type Node = readonly [x: number, y: number];

export const VECTORS = [
  [0, -2],
  [1, -1],
  [1, 1],
  [0, 2],
  [-1, 1],
  [-1, -1],
] as const satisfies readonly Node[];

export function neighbour([x, y]: Node, direction: Direction, distance = 1): Node {
  const [dx, dy] = VECTORS[direction];
  return [x + dx * distance, y + dy * distance];
}

export function copyNode([x, y]: Node): Node {
  return [x, y];
}

export function sameNode(a: Node, b: Node): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export function formatNode([x, y]: Node): string {
  return `(${x}, ${y})`;
}

export function neighbours(node: Node): Node[] {
  return DIRECTIONS.map((direction) => neighbour(node, direction));
}
