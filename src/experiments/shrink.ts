import { overlapFacts } from '../instances/facts.ts';
import { agentFields, agentsOf, type Instance, runFieldsOf } from '../instances/instance.ts';
import { type Node, neighbours, sameNode } from '../lattice/node.ts';
import { isConnected } from '../lattice/properties.ts';
import { Shape } from '../lattice/shape.ts';

/** Bounds the time that a large failure takes. It is a count, so the result is reproducible. */
const MAX_NODES_TRIED = 5_000_000;

/**
 * Takes away an agent or a tile at a time, the tile with a target node if there is a target, for as long
 * as the instance still fails. A connected overlap stays connected, since an algorithm may rely on that.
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

function* smallerThan(instance: Instance): Generator<Instance> {
  const { tiles, target } = instance;
  const agents = agentsOf(instance);
  if (agents.length > 1) {
    for (let index = agents.length - 1; index >= 0; index--)
      yield {
        tiles,
        target,
        ...seated(agents.toSpliced(index, 1)),
        ...withoutAgent(instance, index),
      };
  }
  if (tiles.length < 2) return;
  for (const fewerTiles of connectedWithoutOne(tiles)) {
    const seatings = seatingsOn(new Shape(fewerTiles), agents);
    for (const fewerTargets of target.length > 0 ? connectedWithoutOne(target) : [[]]) {
      for (const seats of seatings)
        yield {
          tiles: fewerTiles,
          target: fewerTargets,
          ...seated(seats),
          ...runFieldsOf(instance),
        };
    }
  }
}

/** The run fields for the team without one agent. Those after it move up by one. */
function withoutAgent(instance: Instance, gone: number) {
  const renumber = (turns: readonly number[] | undefined) =>
    turns?.filter((agent) => agent !== gone).map((agent) => (agent > gone ? agent - 1 : agent));
  const { schedule, cycle } = instance;
  return runFieldsOf({ ...instance, schedule: renumber(schedule), cycle: renumber(cycle) });
}

/** An agent whose tile is gone takes a vacant one beside it. */
function seatingsOn(tiles: Shape, agents: readonly Node[]): (readonly Node[])[] {
  const lost = agents.find((agent) => !tiles.has(agent));
  if (!lost) return [agents];
  const taken = new Shape(agents);
  return neighbours(lost)
    .filter((node) => tiles.has(node) && !taken.has(node))
    .map((seat) => agents.map((agent) => (agent === lost ? seat : agent)));
}

const seated = (agents: readonly Node[]) =>
  agentFields(agents) as Pick<Instance, 'agent' | 'agents'>;

function* connectedWithoutOne(nodes: readonly Node[]): Generator<Node[]> {
  for (const removed of nodes.toReversed()) {
    const rest = nodes.filter((node) => !sameNode(node, removed));
    if (isConnected(new Shape(rest))) yield rest;
  }
}
