// The invariants of docs/theory/unaided.md. They hold whenever the agent has lifted a tile from the depot.
import { machines } from 'tilewright';
import { neighbour, neighbours, sameNode } from '../../../src/lattice/node.ts';
import { Shape } from '../../../src/lattice/shape.ts';
import { emptyRegions, floodParts } from '../../support/shapes.ts';

export default machines.unaided;

/** The parts of the shape in the words of that page, or undefined at any other moment. */
export function afterLift(configuration, { phase }) {
  if (phase !== 'LiftDepotTile' || !configuration.carrying) return undefined;
  // On its way back with the tile, the agent is on the depot's other tiles or on the root.
  const isHere = (node) => sameNode(node, configuration.agent);
  if (configuration.tiles.some(isHere) || configuration.target.some(isHere)) return undefined;
  const [tiles, target] = [new Shape(configuration.tiles), new Shape(configuration.target)];
  const built = tiles.filter((node) => target.has(node));
  const demand = target.filter((node) => !tiles.has(node));
  const loose = tiles.filter((node) => !target.has(node));
  let root = neighbour(configuration.agent, 0);
  while (loose.delete(root)) root = neighbour(root, 0);
  const bridges = [...loose].flatMap((node) => bridgesAt(node, { built, demand, target }));
  const roots = [{ root, feeder: 3 }, ...bridges];
  const parts = floodParts(built).map((part) => new Shape(part));
  return { built, demand, loose, bridges, roots, parts };
}

/** Each way in which a tile outside the target fits the pattern of a bridge. */
function bridgesAt(node, { built, demand, target }) {
  return [0, 1, 2, 3, 4, 5].flatMap((arm) => {
    const gap = neighbour(node, (arm + 2) % 6);
    const [u, outer, v, y, b] = [0, 1, 2, 3, 4].map((i) => neighbour(gap, (arm + i) % 6));
    const isPattern = built.has(u) && !built.has(outer) && built.has(v) && !target.has(y);
    if (!demand.has(gap) || !isPattern || !target.has(b)) return [];
    const rest = floodParts(target.filter((each) => String(each) !== String(gap)));
    const island = new Shape(rest.find((part) => new Shape(part).has(b)));
    return [{ node, bank: u, root: b, feeder: arm, island }];
  });
}

export const encloses = (walls, demand) =>
  walls.size > 0 &&
  emptyRegions(walls)
    .slice(1)
    .flat()
    .some((node) => demand.has(node));

const betweenTrips = (holds) => (configuration, context) => {
  const shape = afterLift(configuration, context);
  return !shape || holds(shape);
};

export const invariants = {
  '1: built tiles enclose no demand': betweenTrips(({ built, demand }) => !encloses(built, demand)),
  '2: each other tile is a bridge to an island, and each part has a root': betweenTrips(
    ({ built, loose, bridges, roots, parts }) =>
      [...loose].every((tile) => bridges.filter(({ node }) => node === tile).length === 1) &&
      bridges.every(({ island, bank }) => !island.has(bank)) &&
      parts.length === roots.filter(({ root }) => built.has(root)).length,
  ),
  '3: the bridges form a chain, and each has demand behind it': betweenTrips(
    ({ demand, bridges, parts }) =>
      new Set(bridges.map(({ bank }) => parts.find((part) => part.has(bank)))).size ===
        bridges.length &&
      bridges.every(({ island }) => [...island].some((node) => demand.has(node))),
  ),
  '4: the early fill is done': betweenTrips(({ built, demand, roots }) =>
    roots.every(
      ({ root, feeder }) =>
        !neighbours(root).some((node) => built.has(node)) ||
        !demand.has(neighbour(root, (feeder + 5) % 6)),
    ),
  ),
};
