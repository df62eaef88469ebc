import { arcsOf, turn } from '../../lattice/direction.ts';
import { type Node, neighbour, neighbours, sameNode } from '../../lattice/node.ts';
import { isBottleneck } from '../../lattice/properties.ts';
import { hexagon, Shape } from '../../lattice/shape.ts';
import { avoidsPores, closesNoHole, grow, staysThin } from './growth.ts';
import type { Random } from './random.ts';

const ORIGIN: Node = [0, 0];
const isNotOrigin = (node: Node) => !sameNode(node, ORIGIN);

export function blob(n: number, random: Random): Shape {
  const shape = new Shape([ORIGIN]);
  return grow(shape, n, random, { allows: closesNoHole(shape) });
}

export function roundBlob(n: number, random: Random): Shape {
  let radius = 0;
  while (3 * (radius + 1) * (radius + 2) + 1 <= n) radius++;
  const shape = new Shape(hexagon(ORIGIN, radius));
  return grow(shape, n, random, { allows: closesNoHole(shape) });
}

export function strand(n: number, random: Random): Shape {
  const shape = new Shape([ORIGIN]);
  return grow(shape, n, random, { allows: staysThin(shape), reach: random.between(80, 100) });
}

export function spiral(n: number, random: Random): Shape {
  const shape = new Shape([ORIGIN]);
  const twist = random.pick([-1, 1] as const);
  return grow(shape, n, random, { allows: staysThin(shape), reach: 100, twist });
}

export function comb(n: number, random: Random): Shape {
  const along = random.direction();
  const across = turn(along, random.pick([-2, -1, 1, 2]));
  const spacing = random.between(2, 3);
  const shape = new Shape();
  for (let step = 0; shape.size < n; step++) {
    const root = neighbour(ORIGIN, along, step);
    const tooth = step % spacing === 0 ? random.between(1, Math.ceil(2 * Math.sqrt(n))) : 0;
    for (let length = 0; length <= tooth && shape.size < n; length++) {
      shape.add(neighbour(root, across, length));
    }
  }
  return shape;
}

/** It has a hole from the start, and closes more as it grows. */
export function holed(n: number, random: Random): Shape {
  const radius = n >= 30 ? random.between(1, 3) : 1;
  const hole = new Shape(hexagon(ORIGIN, radius - 1));
  const shape = new Shape(hexagon(ORIGIN, radius).filter((node) => !hole.has(node)));
  const avoids = avoidsPores(random, random.between(5, 35));
  const reach = random.pick([0, 50, 90]);
  grow(shape, n, random, { allows: (node) => !hole.has(node) && avoids(node), reach });
  return grow(shape, n, random, { allows: (node) => !hole.has(node) });
}

/** Walls one node thick, which grow from a ring and close further rings where they meet. */
export function maze(n: number, random: Random): Shape {
  const shape = new Shape(neighbours(ORIGIN));
  const mayCloseRing = avoidsPores(random, random.between(0, 60));
  const allows = (node: Node) => {
    const walls = arcsOf(shape.around(node));
    return walls.every((wall) => wall.length === 1) && (walls.length === 1 || mayCloseRing(node));
  };
  return grow(shape, n, random, { allows, reach: random.pick([0, 50, 80]) });
}

/** It grows, and is then eaten into and regrown, by changes that each make no bottleneck. */
export function thickWalled(n: number, random: Random): Shape {
  const shape = new Shape(hexagon(ORIGIN, 2).filter(isNotOrigin));
  const carved = new Shape([ORIGIN]);
  const isSmoothAround = (node: Node) =>
    hexagon(node, 1).every((near) => !shape.has(near) || !isBottleneck(shape, near));
  const allows = (node: Node) => {
    if (carved.has(node)) return false;
    shape.add(node);
    const isSmooth = isSmoothAround(node);
    shape.delete(node);
    return isSmooth;
  };
  const carve = (node: Node) => {
    if (!shape.delete(node)) return false;
    const isSmooth = isSmoothAround(node);
    (isSmooth ? carved : shape).add(node);
    return isSmooth;
  };
  const reach = random.pick([0, 0, 60, 90]);
  const tunnel = random.pick([1, 4, Math.ceil(2 * Math.sqrt(n))]);
  grow(shape, n, random, { allows, reach });
  for (let round = random.between(1, 4); round > 0; round--) {
    const nodes = [...shape];
    for (let bites = Math.ceil(n / (3 * tunnel)); bites > 0; bites--) {
      let tip = random.pick(nodes);
      for (let tries = carve(tip) ? 3 * (tunnel - 1) : 0; tries > 0; tries--) {
        const next = random.pick(neighbours(tip));
        if (carve(next)) tip = next;
      }
    }
    grow(shape, n, random, { allows, reach });
  }
  return shape;
}
