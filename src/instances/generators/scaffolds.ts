import { type Node, neighbours } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import type { Random } from './random.ts';

/** The nodes outside a shape at distance 1, 2, and so on up to `depth`. */
function layers(shape: Shape, depth: number): Shape[] {
  const seen = new Shape(shape);
  const found: Shape[] = [];
  for (let distance = 0; distance < depth; distance++) {
    const layer = new Shape();
    for (const node of found.at(-1) ?? shape) {
      for (const next of neighbours(node)) if (!seen.has(next)) layer.add(next);
    }
    for (const node of layer) seen.add(node);
    found.push(layer);
  }
  return found;
}

/** Removes dead ends, which an agent would simply lift, and so leaves the hard part. */
function withoutDeadEnds(shape: Shape): Shape {
  const pending = [...shape];
  for (const node of pending) {
    const around = neighbours(node).filter((next) => shape.has(next));
    if (around.length < 2 && shape.delete(node)) pending.push(...around);
  }
  return shape;
}

/** A thin ring around the target, which hugs it or stands off on one to three stalks. */
export function ring(target: Shape, room: number, random: Random): Shape {
  const all = layers(target, random.between(1, 4));
  while (all.length > 1 && (all.at(-1)?.size ?? 0) + 3 * all.length > room) all.pop();
  const [outermost = new Shape(), ...inward] = all.reverse();
  const scaffold = withoutDeadEnds(outermost);
  const rim = [...scaffold];
  for (let stalks = random.pick([1, 1, 2, 3]); stalks > 0; stalks--) {
    let node = random.pick(rim);
    for (const layer of inward) {
      node = random.pick(neighbours(node).filter((next) => layer.has(next)));
      scaffold.add(node);
    }
  }
  return scaffold;
}

/** A band of cells around the target, whose walls are one tile thick. */
export function honeycomb(target: Shape, room: number, random: Random): Shape {
  const shift = random.between(0, 5);
  const isWall = random.pick([
    ([, y]: Node) => (y + shift) % 3 !== 0,
    ([x, y]: Node) => (x + shift) % 2 !== 0 || ((y - x) / 2) % 2 !== 0,
  ]);
  const band: Node[] = [];
  for (const layer of layers(target, random.between(3, 6))) {
    const walls = [...layer].filter(isWall);
    if (band.length > 0 && band.length + walls.length > room) break;
    band.push(...walls);
  }
  const cells = withoutDeadEnds(new Shape(band));
  return cells.size > 0 ? cells : new Shape(band);
}
