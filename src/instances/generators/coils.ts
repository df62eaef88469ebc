import { type Direction, turn } from '../../lattice/direction.ts';
import { type Node, neighbour } from '../../lattice/node.ts';
import { hexagon, Shape } from '../../lattice/shape.ts';
import { closesNoHole, grow, staysThin } from './growth.ts';
import type { Random } from './random.ts';

// Supply that has no free tile, and curls so far that its turns do not tell which tile is safe.

const ORIGIN: Node = [0, 0];

/** A compass that is turned and perhaps mirrored, in which a shape is drawn once for all seeds. */
class Compass {
  readonly #north: Direction;
  readonly #sense: number;

  constructor(north: Direction, sense: 1 | -1) {
    this.#north = north;
    this.#sense = sense;
  }

  go(from: Node, sixths: number, distance = 1): Node {
    return neighbour(from, turn(this.#north, this.#sense * sixths), distance);
  }

  /** The nodes of a straight line, without the one from which it starts. */
  line(from: Node, sixths: number, length: number): Node[] {
    return Array.from({ length }, (_, i) => this.go(from, sixths, i + 1));
  }

  /** The sides of a path that turns clockwise after each. */
  sides(from: Node, firstSixths: number, lengths: readonly number[]): Node[][] {
    let corner = from;
    return lengths.map((length, index) => {
      const side = this.line(corner, firstSixths + index, length);
      corner = side.at(-1) ?? corner;
      return side;
    });
  }
}

const middleOf = (side: readonly Node[]) => side[(side.length - 1) >> 1] ?? ORIGIN;

/** An overlap with as much of the scaffold as there is supply for, and any more outside `keptClear`. */
function withScaffoldFirst(
  overlap: Shape,
  scaffold: readonly Node[],
  keptClear: Shape,
  n: number,
  random: Random,
): Shape {
  const frame = new Shape(scaffold);
  const tiles = grow(overlap, n, random, { allows: (node) => frame.has(node) });
  // A lump would make the scaffold's own tiles free.
  const isThin = staysThin(tiles);
  grow(tiles, n, random, { allows: (node) => !keptClear.has(node) && isThin(node), reach: 90 });
  return grow(tiles, n, random, { allows: (node) => !keptClear.has(node) });
}

/** The target's side lengths in the spiral. Each winding lies four nodes outside the one before. */
const SPIRAL_SIDES = [2, 2, 3, 4, 4, 5, 6, 6, 7, 8, 8, 9];

/**
 * A spiral of target tiles with a straight tail, and beside it a spiral of supply that joins it at
 * both ends. With some seeds, spokes make a junction on each side. Below 170 tiles it is cut short.
 */
export function coil(n: number, m: number | undefined, random: Random) {
  const compass = new Compass(random.direction(), 1);
  const lengths = [...SPIRAL_SIDES];
  while (lengths.reduce((tiles, length) => tiles + 2 * length + 3, 2) > n) lengths.pop();
  const arm = [ORIGIN, ...compass.sides(ORIGIN, 0, lengths).flat()];
  const end = arm.at(-1) ?? ORIGIN;
  const target = new Shape([...arm, ...compass.line(end, lengths.length - 1, n - arm.length)]);

  const sides = compass.sides(
    compass.go(ORIGIN, 4, 2),
    0,
    lengths.map((length) => length + 2),
  );
  const spokes = sides.map((side, index) => compass.go(middleOf(side), index - 1));
  const scaffold = [
    compass.go(ORIGIN, 4),
    ...sides.flat().slice(0, -1),
    compass.go(end, lengths.length - 2),
    ...(random.percent(50) ? spokes : []),
  ];
  const overlap = new Shape([...target].slice(0, n - (m ?? scaffold.length)));
  const tiles = withScaffoldFirst(overlap, scaffold, target, n, random);
  return { target, tiles, agent: overlap.has(end) ? end : ORIGIN };
}

/**
 * A stalk of supply that hugs five sides of the target, and only then goes out to a ring around it.
 * The seed chooses whether the target reaches the stalk's bends or the middles of its sides, whether
 * the stalk forks and joins again, and whether the ring has spokes.
 */
export function stalk(n: number, m: number | undefined, random: Random) {
  const compass = new Compass(random.direction(), random.pick([1, -1] as const));
  const [isStar, isForked, hasSpokes] = [0, 1, 2].map(() => random.percent(40));
  const sidesAt = (distance: number) =>
    compass.sides(compass.go(ORIGIN, 0, distance), 2, Array(6).fill(distance));
  let radius = 4;
  while (hexagon(ORIGIN, radius - 1).length + 6 < n) radius++;

  const foot = compass.go(ORIGIN, 0, radius);
  const tips = new Shape(
    sidesAt(radius)
      .slice(0, 5)
      .map((side) => (isStar ? middleOf(side) : (side.at(-1) ?? ORIGIN))),
  );
  const target = new Shape([foot, ...tips, ...hexagon(ORIGIN, radius - 1)]);
  for (const node of [...sidesAt(radius - 1), ...sidesAt(radius - 2)].flat()) {
    if (target.size > n && closesNoHole(target)(node)) target.delete(node);
  }
  if (target.size !== n) return undefined;

  const hug = sidesAt(radius + 1)
    .slice(0, 5)
    .flat();
  const out = compass.go(ORIGIN, 5, radius + 2);
  const branches = [...compass.sides(out, 5, [2, 2]), compass.line(out, 0, 2)].flat();
  const fork = [...branches, compass.go(compass.go(out, 0, 2), 5)];
  const ringRadius = radius + (isForked ? 7 : 3);
  const ring = sidesAt(ringRadius);
  const scaffold = [
    ...hug,
    out,
    ...(isForked ? fork : []),
    ...ring.flat(),
    ...(hasSpokes ? ring.map((side, index) => compass.go(middleOf(side), index)) : []),
  ];
  const size = n - (m ?? Math.min(scaffold.length, n - 2));
  const overlap = new Shape([foot]);
  grow(overlap, size, random, { allows: (node) => target.has(node) && !tips.has(node) });
  grow(overlap, size, random, { allows: (node) => target.has(node) });
  const insideRing = new Shape(hexagon(ORIGIN, ringRadius));
  return {
    target,
    tiles: withScaffoldFirst(overlap, scaffold, insideRing, n, random),
    agent: foot,
  };
}
