import { agentFields, agentsOf, type Instance, runFieldsOf } from '../../instances/instance.ts';
import { type Node, neighbours, sameNode } from '../../lattice/node.ts';
import { isConnected } from '../../lattice/properties.ts';
import { Shape } from '../../lattice/shape.ts';

/** The team without one of its agents. */
export function* withoutOneAgent(instance: Instance): Generator<Instance> {
  const { tiles, target } = instance;
  const agents = agentsOf(instance);
  if (agents.length === 1) return;
  for (let index = agents.length - 1; index >= 0; index--)
    yield {
      tiles,
      target,
      ...seated(agents.toSpliced(index, 1)),
      ...runFieldsWithout(instance, index),
    };
}

/** The instance without one tile, and without one target node if it has a target. */
export function* withoutOneTile(instance: Instance): Generator<Instance> {
  const { tiles, target } = instance;
  const agents = agentsOf(instance);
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
function runFieldsWithout(instance: Instance, gone: number) {
  const renumber = (turns: readonly number[] | undefined) =>
    turns?.filter((agent) => agent !== gone).map((agent) => (agent > gone ? agent - 1 : agent));
  const { schedule, cycle } = instance;
  const orientations = instance.orientations?.toSpliced(gone, 1);
  return runFieldsOf({
    ...instance,
    schedule: renumber(schedule),
    cycle: renumber(cycle),
    orientations,
  });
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

export const seated = (agents: readonly Node[]) =>
  agentFields(agents) as Pick<Instance, 'agent' | 'agents'>;

function* connectedWithoutOne(nodes: readonly Node[]): Generator<Node[]> {
  for (const removed of nodes.toReversed()) {
    const rest = nodes.filter((node) => !sameNode(node, removed));
    if (isConnected(new Shape(rest))) yield rest;
  }
}
