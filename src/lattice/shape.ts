import { type Node, VECTORS } from './node.ts';

/** The largest coordinate of an instance. It leaves an agent room to roam within a key's range. */
export const MAX_COORDINATE = 10_000_000;

const KEY_SPAN = 2 ** 26;

/** A number that identifies a node, for use in maps and sets. */
export function nodeKey([x, y]: Node): number {
  return x * KEY_SPAN + y;
}

const KEY_STEPS = VECTORS.map(nodeKey);

/** A finite set of nodes, which iterates in order of insertion. */
export class Shape implements Iterable<Node> {
  readonly #nodes = new Map<number, Node>();

  constructor(nodes: Iterable<Node> = []) {
    for (const node of nodes) this.add(node);
  }

  get size(): number {
    return this.#nodes.size;
  }

  has(node: Node): boolean {
    return this.#nodes.has(nodeKey(node));
  }

  /** The directions in which a node has a neighbour in the shape, one bit for each. */
  around(node: Node): number {
    const key = nodeKey(node);
    return KEY_STEPS.reduce(
      (mask, step, d) => mask | (Number(this.#nodes.has(key + step)) << d),
      0,
    );
  }

  add(node: Node): void {
    this.#nodes.set(nodeKey(node), node);
  }

  delete(node: Node): boolean {
    return this.#nodes.delete(nodeKey(node));
  }

  filter(keep: (node: Node) => boolean): Shape {
    return new Shape([...this].filter(keep));
  }

  /** The connected components, in order of their first nodes. */
  components(): Node[][] {
    const unvisited = new Map(this.#nodes);
    const components: Node[][] = [];
    for (const [startKey, start] of unvisited) {
      unvisited.delete(startKey);
      const component = [start];
      for (const node of component) {
        const key = nodeKey(node);
        for (const step of KEY_STEPS) {
          const next = unvisited.get(key + step);
          if (next && unvisited.delete(key + step)) component.push(next);
        }
      }
      components.push(component);
    }
    return components;
  }

  [Symbol.iterator](): IterableIterator<Node> {
    return this.#nodes.values();
  }
}

export function boundsOf(nodes: Iterable<Node>) {
  const bounds = { west: Infinity, east: -Infinity, north: Infinity, south: -Infinity };
  for (const [x, y] of nodes) {
    bounds.west = Math.min(bounds.west, x);
    bounds.east = Math.max(bounds.east, x);
    bounds.north = Math.min(bounds.north, y);
    bounds.south = Math.max(bounds.south, y);
  }
  return bounds;
}

/** The nodes within `radius` steps of a centre. */
export function hexagon([centreX, centreY]: Node, radius: number): Node[] {
  const nodes: Node[] = [];
  for (let x = -radius; x <= radius; x++) {
    const reach = 2 * radius - Math.abs(x);
    for (let y = -reach; y <= reach; y += 2) nodes.push([centreX + x, centreY + y]);
  }
  return nodes;
}
