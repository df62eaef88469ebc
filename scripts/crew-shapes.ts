// Instances that aim at the hard cases of `crew`. docs/theory/crew.md says what each is for.
import { generate, type Instance, type Node, neighbour, neighbours } from 'tilewright';
import { FAMILIES, FAMILY_NAMES, type FamilyName } from '../src/instances/generators/families.ts';
import { avoidsPores, closesNoHole, grow } from '../src/instances/generators/growth.ts';
import type { Random } from '../src/instances/generators/random.ts';
import { removeFreeTiles } from '../src/instances/generators/tangles.ts';
import { blob, roundBlob, strand } from '../src/instances/generators/targets.ts';
import { N, NE, NW, S, SE, SW } from '../src/lattice/direction.ts';
import { isConnected } from '../src/lattice/properties.ts';
import { Shape } from '../src/lattice/shape.ts';

/** Makes an instance of about this many tiles, or gives up. */
export type Draw = (size: number, random: Random) => Instance | undefined;

function fromFamily(family: FamilyName, tiles: number, random: Random): Instance | undefined {
  if (tiles < FAMILIES[family].minTiles) return undefined;
  return generate({ family, tiles, seed: random.between(0, 2 ** 31) });
}

export const anyFamily: Draw = (size, random) =>
  fromFamily(random.pick(FAMILY_NAMES), size, random);

/** It takes some forty tiles to hang rings both inside and outside a ring. */
export const knot: Draw = (size, random) =>
  fromFamily('knots', size + random.pick([0, 40, 40]), random);

/** Grows an overlap on the tiles, and from there a target without holes. */
function withTarget(tiles: Shape, random: Random): Instance | undefined {
  const target = new Shape([random.pick([...tiles])]);
  const staysHoleFree = closesNoHole(target);
  const overlap = random.between(1, random.pick([1, 5, tiles.size >> 1]));
  grow(target, overlap, random, { allows: (node) => tiles.has(node) && staysHoleFree(node) });
  grow(target, tiles.size, random, {
    allows: (node) => !tiles.has(node) && staysHoleFree(node),
    reach: random.pick([0, 90]),
  });
  if (target.size < tiles.size) return undefined;
  return { tiles: [...tiles], target: [...target], agent: random.pick([...tiles]) };
}

/** Part of a honeycomb without free tiles, in which every junction has three gaps. */
export const forks: Draw = (size, random) => {
  const isWall = ([x, y]: Node) => ((y - 3 * x) / 2) % 3 !== 0;
  const tiles = grow(new Shape([[0, 2]]), 2 * size, random, {
    allows: isWall,
    reach: random.pick([0, 60, 90]),
  });
  for (let cuts = random.between(0, size); cuts > 0; cuts--) {
    const node = random.pick([...tiles]);
    tiles.delete(node);
    if (!isConnected(tiles)) tiles.add(node);
  }
  removeFreeTiles(tiles);
  return tiles.size < 6 ? undefined : withTarget(tiles, random);
};

/** Adds a layer of tiles around a knot's overlap, so that the built tiles touch few regions or none. */
export const wrapped: Draw = (size, random) => {
  const inner = knot(size, random);
  if (!inner) return undefined;
  const oldTarget = new Shape(inner.target);
  const target = new Shape(inner.tiles.filter((tile) => oldTarget.has(tile)));
  const tiles = new Shape([...inner.tiles, ...[...target].flatMap(neighbours)]);
  // The target leaves the layer by a single tile.
  target.add(random.pick([...target].flatMap(neighbours).filter((node) => !target.has(node))));
  grow(target, tiles.size, random, {
    allows: (node) => !tiles.has(node) && closesNoHole(target)(node),
  });
  return { ...inner, tiles: [...tiles], target: [...target] };
};

/** A target that is tiled but for a few holes, so that the last tiles must go behind walls. */
export const walledIn: Draw = (size, random) => {
  const target = random.pick([blob, roundBlob])(size, random);
  const tiles = new Shape(target);
  const inner = [...target].filter((node) => neighbours(node).every((next) => target.has(next)));
  random.shuffle(inner);
  for (const node of inner.slice(0, random.between(1, random.pick([2, 6, size])))) {
    tiles.delete(node);
    if (!isConnected(tiles)) tiles.add(node);
  }
  if (tiles.size === size) return undefined;
  grow(tiles, size, random, { allows: (node) => !target.has(node), reach: random.pick([0, 90]) });
  return { tiles: [...tiles], target: [...target], agent: random.pick([...tiles]) };
};

/** Thin paths and small holes, where a porter off the tiles has few nodes to go to. */
export const narrow: Draw = (size, random) =>
  random.pick([knot, forks, walledIn, sponge, paths])(size, random);

const paths: Draw = (size, random) => withTarget(strand(size, random), random);

const sponge: Draw = (size, random) => {
  const allows = avoidsPores(random, random.between(25, 45));
  return withTarget(grow(new Shape([[0, 0]]), size, random, { allows }), random);
};

/**
 * A lump with an agent on nearly every tile, and a thin tail that leads to the target. The porters
 * in the middle lift their tiles and find no vacant one, and the others queue up behind the leader.
 */
export const jammed: Draw = (size, random) => {
  const tiles = new Shape(random.pick([blob, roundBlob])(Math.min(size, 24), random));
  const seats = [...tiles].filter(() => random.percent(95));
  random.shuffle(seats);
  const heading = random.direction();
  const start = random.pick([...tiles]);
  let end = start;
  while (tiles.has(neighbour(end, heading)) || tiles.size < 2 * seats.length) {
    end = neighbour(end, heading);
    tiles.add(end);
  }
  const first = random.percent(70) ? end : start;
  const target = [...tiles].map((_, i) => neighbour(first, heading, i));
  return seats[0] && { tiles: [...tiles], target, agent: seats[0], agents: seats };
};

/** Seats the porters as near to the leader as they can be, so that no tile near it is vacant. */
export function seatInCluster(instance: Instance, agents: number, random: Random): Instance {
  const tiles = new Shape(instance.tiles);
  const seats = new Shape([instance.agent]);
  for (const seat of seats) {
    const around = neighbours(seat).filter((node) => tiles.has(node));
    random.shuffle(around);
    for (const node of around) if (seats.size < agents) seats.add(node);
  }
  return { ...instance, agents: [...seats] };
}

/** One wave of a path that runs north. Its bends turn as far as a ring does, first right and then left. */
const WAVE = [N, N, N, NE, SE, NE, N, N, N, NW, SW, NW] as const;

/**
 * A winding path of supply that leads to a chain of rings, above a target that is a column.
 * Before the leader cuts a ring, it tests a link in every bend, and each test walks around all rings.
 */
export function meander(waves: number): Instance {
  let end: Node = [0, 0];
  const tiles = [end];
  for (const heading of Array.from({ length: waves }, () => WAVE).flat()) {
    end = neighbour(end, heading);
    tiles.push(end);
  }
  for (let ring = 0; ring < 2 * waves; ring++)
    tiles.push(neighbour(end, N, 4 * ring + 1), ...neighbours(neighbour(end, N, 4 * ring + 3)));
  return { tiles, target: tiles.map((_, i) => neighbour([0, 0], S, i)), agent: [0, 0] };
}
