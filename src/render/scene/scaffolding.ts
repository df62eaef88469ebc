import { DIRECTIONS, type Direction, opposite, turn } from '../../lattice/direction.ts';
import { type Node, neighbour, sameNode } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import { targetOf } from './target.ts';

/** A tile that is set down beside a gap while the agent tests the ring that the gap would close. */
export interface Marker {
  readonly node: Node;
  /** The direction of its gap. */
  readonly gap: Direction;
}

/** A marker that stays. Its banks lie on either side of its gap: the ring, and the island's root. */
export type Bridge = Marker;

/** The supply tiles that an algorithm has put to work. */
export interface Scaffolding {
  readonly marker?: Marker;
  readonly bridges: readonly Bridge[];
}

export function banksOf({ node, gap }: Bridge): [ring: Node, root: Node] {
  return [neighbour(node, turn(gap, -1)), neighbour(node, turn(gap, 1))];
}

/**
 * Tells marker and bridges from the depot, and from each other, without knowing how they got there.
 * `gap` is the direction from the marker to its gap, if a marker is down.
 */
export function findScaffolding(
  configuration: { readonly tiles: readonly Node[]; readonly target: readonly Node[] },
  gap?: Direction,
): Scaffolding {
  const { shape: target, southEnds } = targetOf(configuration.target);
  const atWork = configuration.tiles.filter(
    (node) => !target.has(node) && node[1] < (southEnds.get(node[0]) ?? -Infinity),
  );
  if (atWork.length === 0) return { bridges: [] };

  const tiles = new Shape(configuration.tiles);
  const isBuilt = (node: Node) => target.has(node) && tiles.has(node);
  const isDemand = (node: Node) => target.has(node) && !tiles.has(node);

  /** Whether the ring is finished but for the gap, and the island hangs on the gap alone. */
  function holdsIsland(bridge: Bridge): boolean {
    const [ring, root] = banksOf(bridge);
    const gapNode = neighbour(bridge.node, bridge.gap);
    if (!isBuilt(ring) || !target.has(root) || !isDemand(gapNode)) return false;
    let [at, outside] = [ring, turn(bridge.gap, 2)];
    while (!isDemand(neighbour(at, outside))) {
      const ahead = neighbour(at, turn(outside, 1));
      [at, outside] = isBuilt(ahead) ? [ahead, turn(outside, -1)] : [at, turn(outside, 1)];
    }
    return sameNode(at, neighbour(gapNode, bridge.gap)) && outside === opposite(bridge.gap);
  }

  const bridges = atWork.flatMap((node) =>
    DIRECTIONS.map((direction) => ({ node, gap: direction })).filter(holdsIsland),
  );
  if (gap === undefined) return { bridges };
  // A marker that is about to stay looks like a bridge already, but its island has no tile yet.
  const node =
    atWork.find((each) => !bridges.some((bridge) => bridge.node === each)) ??
    bridges.find((bridge) => !isBuilt(banksOf(bridge)[1]))?.node;
  return { marker: node && { node, gap }, bridges: bridges.filter((each) => each.node !== node) };
}
