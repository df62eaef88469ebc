import { overlapFacts } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { type Node, neighbours, sameNode } from '../lattice/node.ts';
import { isConnected } from '../lattice/properties.ts';
import { Shape } from '../lattice/shape.ts';

/** Bounds the time that a large failure takes. It is a count, so the result is reproducible. */
const MAX_NODES_TRIED = 5_000_000;

/**
 * Takes away a tile at a time, with a target node if there is a target, for as long as the instance
 * still fails. A connected overlap stays connected, since an algorithm may rely on that.
 */
export function shrink(instance: Instance, fails: (candidate: Instance) => boolean): Instance {
  const maySplit = hasSplitOverlap(instance);
  let smallest = instance;
  let budget = MAX_NODES_TRIED;
  for (let shrunk = true; shrunk; ) {
    shrunk = false;
    for (const candidate of smallerThan(smallest)) {
      budget -= candidate.tiles.length;
      if (budget < 0) return smallest;
      shrunk = (maySplit || !hasSplitOverlap(candidate)) && fails(candidate);
      if (shrunk) {
        smallest = candidate;
        break;
      }
    }
  }
  return smallest;
}

function hasSplitOverlap({ tiles, target }: Instance): boolean {
  return overlapFacts(tiles, new Shape(target)).overlapParts.length > 1;
}

function* smallerThan({ tiles, target, agent }: Instance): Generator<Instance> {
  if (tiles.length < 2) return;
  for (const fewerTiles of connectedWithoutOne(tiles)) {
    const kept = new Shape(fewerTiles);
    const starts = kept.has(agent) ? [agent] : neighbours(agent).filter((node) => kept.has(node));
    for (const fewerTargets of target.length > 0 ? connectedWithoutOne(target) : [[]]) {
      for (const start of starts) yield { tiles: fewerTiles, target: fewerTargets, agent: start };
    }
  }
}

function* connectedWithoutOne(nodes: readonly Node[]): Generator<Node[]> {
  for (const removed of nodes.toReversed()) {
    const rest = nodes.filter((node) => !sameNode(node, removed));
    if (isConnected(new Shape(rest))) yield rest;
  }
}
