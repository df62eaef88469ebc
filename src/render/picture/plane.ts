import type { Direction } from '../../lattice/direction.ts';
import { type Node, neighbours } from '../../lattice/node.ts';
import { boundsOf } from '../../lattice/shape.ts';

/** A place in a picture, in pixels from its top left corner. */
export type Point = readonly [x: number, y: number];

/** A window onto the lattice. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  /** The pixels from a hexagon's centre to its corners. */
  readonly scale: number;
  /** Where the node (0, 0) lies, which may be far outside the window. */
  readonly origin: Point;
}

/** The distances between lattice columns and between rows, in hexagon radii. */
export const COLUMN = 1.5;
export const ROW = Math.sqrt(3) / 2;

/** Room for a hexagon and a pointer around the outermost nodes. */
const MARGIN = 2;
/** Around a large shape, the agent is drawn larger than a hexagon. */
const LEAST_MARGIN_SHARE = 0.03;

export function pointOf([x, y]: Node, { origin, scale }: Viewport): Point {
  return [origin[0] + x * COLUMN * scale, origin[1] + y * ROW * scale];
}

/** The node whose hexagon holds a point. */
export function nodeAt(point: Point, viewport: Viewport): Node {
  const { origin, scale } = viewport;
  const x = Math.round((point[0] - origin[0]) / (COLUMN * scale)) | 0;
  const y = x + 2 * Math.round(((point[1] - origin[1]) / (ROW * scale) - x) / 2);
  const away = (node: Node) => distance(pointOf(node, viewport), point);
  return neighbours([x, y]).reduce((best, node) => (away(node) < away(best) ? node : best), [x, y]);
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function between(from: Point, to: Point, share: number): Point {
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

/** The point at some distance from another, `sixths` of a circle clockwise from north. */
export function toward([x, y]: Point, sixths: number, length: number): Point {
  const angle = (sixths * Math.PI) / 3;
  return [x + length * Math.sin(angle), y - length * Math.cos(angle)];
}

/** The corner at which a hexagon's side ends, going clockwise. */
export function cornerAfter(centre: Point, side: Direction, radius: number): Point {
  return toward(centre, side + 0.5, radius);
}

/** Two opposite corners of the box around some nodes, which need as much room as they all do. */
export function cornersOf(nodes: readonly Node[]): Node[] {
  const { west, east, north, south } = boundsOf(nodes);
  return [
    [west, north],
    [east, south],
  ];
}

/** The width and height that some nodes need, in hexagon radii. */
export function extentOf(nodes: Iterable<Node>, margin = MARGIN): Point {
  const { west, east, north, south } = boundsOf(nodes);
  const [across, down] = [(east - west) * COLUMN, (south - north) * ROW];
  const room = 2 * Math.max(margin, LEAST_MARGIN_SHARE * Math.max(across, down));
  return [across + room, down + room];
}

/** The viewport of a given size that shows some nodes in its middle, as large as may be. */
export function fit(
  nodes: readonly Node[],
  width: number,
  height: number,
  { margin = MARGIN, maxScale = Number.POSITIVE_INFINITY } = {},
): Viewport {
  const { west, east, north, south } = boundsOf(nodes);
  const [across, down] = extentOf(nodes, margin);
  const scale = Math.min(width / across, height / down, maxScale);
  const origin: Point = [
    (width - (west + east) * COLUMN * scale) / 2,
    (height - (north + south) * ROW * scale) / 2,
  ];
  return { width, height, scale, origin };
}
