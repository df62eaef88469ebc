import { boundaries, type Edge } from '../../lattice/boundaries.ts';
import { type Node, neighbour, neighbours } from '../../lattice/node.ts';
import { hexagon, Shape } from '../../lattice/shape.ts';
import { type Growth, grow } from './growth.ts';
import type { Random } from './random.ts';

/** How supply grows on the tiles so far. */
export type SupplyStyle = (tiles: Shape, random: Random) => Growth;

const outsideOf = ({ node, outside }: Edge) => neighbour(node, outside);

function outerEdges(target: Shape): readonly Edge[] {
  return boundaries(target).find((boundary) => !boundary.isHole)?.edges ?? [];
}

function growOverlap(target: Shape, size: number, seed: Node, random: Random): Shape {
  const reach = random.pick([0, 0, 70]);
  return grow(new Shape([seed]), size, random, { allows: (node) => target.has(node), reach });
}

/** Grows supply in a style for as long as that can go on, and then in any way. */
function addSupply(tiles: Shape, target: Shape, growth: Growth, random: Random): Shape {
  const allows = (node: Node) => !target.has(node) && (growth.allows?.(node) ?? true);
  grow(tiles, target.size, random, { ...growth, allows });
  if (tiles.size === target.size) return tiles;
  return grow(tiles, target.size, random, { allows: (node) => !target.has(node) });
}

/** A connected overlap that reaches the outer boundary, and `m` supply tiles. */
export function withSupply(target: Shape, m: number, style: SupplyStyle, random: Random): Shape {
  const tiles = growOverlap(target, target.size - m, random.pick(outerEdges(target)).node, random);
  return addSupply(tiles, target, style(tiles, random), random);
}

/** Tiles that first spread with no regard for the target, so that thin walls split the overlap. */
export function withSprawl(target: Shape, m: number, random: Random): Shape {
  const overlap = target.size - m;
  const tiles = new Shape([random.pick(outerEdges(target)).node]);
  grow(tiles, Math.min(m, overlap), random, { reach: random.pick([0, 70, 95]) });
  const isTarget = (node: Node) => target.has(node);
  const missing = overlap - tiles.filter(isTarget).size;
  grow(tiles, tiles.size + missing, random, { allows: isTarget, reach: 95 });
  return addSupply(tiles, target, {}, random);
}

/** A connected overlap, and `m` supply tiles that fill a scaffold first. */
export function withScaffold(target: Shape, m: number, scaffold: Shape, random: Random): Shape {
  const contacts = outerEdges(target).filter((edge) => scaffold.has(outsideOf(edge)));
  const tiles = growOverlap(target, target.size - m, random.pick(contacts).node, random);
  return addSupply(tiles, target, { allows: (node) => scaffold.has(node) }, random);
}

/** Two parts of overlap that only a bridge of supply joins, or undefined if they did not fit. */
export function withSplitOverlap(target: Shape, m: number, random: Random): Shape | undefined {
  const edges = outerEdges(target);
  const first = random.between(0, edges.length - 1);
  const along = [...edges.slice(first), ...edges].slice(
    0,
    random.between(4, Math.min(2 * m + 2, 40)),
  );
  const [start, end] = [along[0], along.at(-1)];
  if (!start || !end) return undefined;
  const bridge = new Shape(along.map(outsideOf));
  const overlap = target.size - m;
  const nearStart = new Shape(hexagon(start.node, 1));
  if (nearStart.has(end.node) || bridge.size > m) return undefined;

  const island = grow(new Shape([end.node]), random.between(1, overlap >> 2), random, {
    allows: (node) => target.has(node) && !nearStart.has(node),
  });
  const moat = new Shape([...island, ...[...island].flatMap(neighbours)]);
  const mainland = grow(new Shape([start.node]), overlap - island.size, random, {
    allows: (node) => target.has(node) && !moat.has(node),
  });
  if (island.size + mainland.size !== overlap) return undefined;
  return addSupply(new Shape([...mainland, ...island, ...bridge]), target, {}, random);
}
