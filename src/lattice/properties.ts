import { arcsOf, type Direction, N, NE, opposite, SE } from './direction.ts';
import { type Node, neighbour } from './node.ts';
import type { Shape } from './shape.ts';

export function isConnected(shape: Shape): boolean {
  return shape.components().length === 1;
}

/** Counts the holes of a connected shape by Euler's formula, whatever their area. */
export function countHoles(shape: Shape): number {
  let edges = 0;
  let triangles = 0;
  for (const node of shape) {
    const north = Number(shape.has(neighbour(node, N)));
    const northEast = Number(shape.has(neighbour(node, NE)));
    const southEast = Number(shape.has(neighbour(node, SE)));
    edges += north + northEast + southEast;
    triangles += northEast * (north + southEast);
  }
  return 1 - shape.size + edges - triangles;
}

/** Whether the neighbours of `node` that lie outside the shape are disconnected. */
export function isBottleneck(shape: Shape, node: Node): boolean {
  return arcsOf(shape.around(node)).length > 1;
}

export function bottlenecks(shape: Shape): Node[] {
  return [...shape].filter((node) => isBottleneck(shape, node));
}

/** The shape's maximal straight paths in a direction, each from its start to its end. */
export function columns(shape: Shape, direction: Direction): Node[][] {
  const starts = [...shape].filter((node) => !shape.has(neighbour(node, opposite(direction))));
  return starts.map((start) => {
    const column: Node[] = [];
    for (let node = start; shape.has(node); node = neighbour(node, direction)) column.push(node);
    return column;
  });
}
