import { NE, NW, S, SE } from './direction.ts';
import { type Node, neighbour, sameNode } from './node.ts';
import { columns } from './properties.ts';
import type { Shape } from './shape.ts';

// The shapes of Gmyr et al., Forming Tile Shapes with Simple Robots.

/** One column from north to south. */
export function isLine(shape: Shape): boolean {
  return columns(shape, S).length === 1;
}

/** Rows that run south-east from one unbroken column. */
export function isBlock(shape: Shape): boolean {
  return isLine(shape.filter((node) => !shape.has(neighbour(node, NW))));
}

/** Columns of 1, 2, 3, … going west, whose tops lie on one north-west ray. The last may be short. */
export function isTriangle(shape: Shape): boolean {
  const all = columns(shape, S).sort((a, b) => topOf(b)[0] - topOf(a)[0]);
  return all.every((column, index) => {
    const isOnRay = sameNode(topOf(column), neighbour(topOf(all[0] ?? column), NW, index));
    const isLast = index === all.length - 1;
    return isOnRay && (column.length === index + 1 || (isLast && column.length <= index));
  });
}

/** Free of overhangs: along each column's east side, the tiled nodes follow each other. */
export function isTree(shape: Shape): boolean {
  for (const node of shape) if (isAtOverhang(shape, node)) return false;
  return true;
}

/** Whether the tiles on a column's east side break off at this node, and go on further south. */
function isAtOverhang(shape: Shape, node: Node): boolean {
  if (!shape.has(neighbour(node, NE)) || shape.has(neighbour(node, SE))) return false;
  for (let below = neighbour(node, S); shape.has(below); below = neighbour(below, S))
    if (shape.has(neighbour(below, SE))) return true;
  return false;
}

function topOf(column: readonly Node[]): Node {
  return column[0] as Node;
}
