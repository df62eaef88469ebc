import { agentFields, type Draft, type Order } from '../../instances/instance.ts';
import { orientationsOf } from '../../instances/orientations.ts';
import { seatAgents } from '../../instances/seat-agents.ts';
import type { Direction } from '../../lattice/direction.ts';
import { type Node, sameNode } from '../../lattice/node.ts';

export function agentsIn({ agent, agents }: Draft): readonly Node[] {
  return agents ?? (agent ? [agent] : []);
}

export function withoutSchedule({ schedule: _schedule, cycle: _cycle, ...rest }: Draft): Draft {
  return rest;
}

/** Where each agent has its north, if it has a compass of its own. */
export function northsIn(drawing: Draft): Direction[] {
  const { agent } = drawing;
  return agent ? (orientationsOf({ ...drawing, agent }) as Direction[]) : [];
}

export function withNorth(drawing: Draft, agent: number, north: Direction): Draft {
  return { ...drawing, orientations: northsIn(drawing).with(agent, north) };
}

/**
 * The first leads. A schedule and a cycle were made for the drawing as it was, so they go. An agent
 * that stays on its node keeps its orientation, and a new one draws its own from the seed.
 */
export function withAgents(drawing: Draft, agents: readonly Node[]): Draft {
  const { agents: _agents, orientations, ...rest } = withoutSchedule(drawing);
  const team = { ...rest, ...agentFields(agents) };
  if (!orientations || agents.length === 0) return team;
  const kept = new Map(agentsIn(drawing).map((node, index) => [node.join(), orientations[index]]));
  const norths = northsIn(team).map((drawn, index) => kept.get(String(agents[index])) ?? drawn);
  return { ...team, orientations: norths };
}

/** The leader takes its orientation along. Another agent on that node goes. */
export function withLeaderAt(drawing: Draft, node: Node): Draft {
  const [leader = node, ...followers] = agentsIn(drawing);
  const others = followers.filter((each) => !sameNode(each, node));
  return { ...withAgents(drawing, [leader, ...others]), ...agentFields([node, ...others]) };
}

/** Removes the last agents, or seats more from the drawing's seed, as `--agents` does. */
export function withAgentCount(drawing: Draft, count: number): Draft {
  const agents = agentsIn(drawing);
  if (count === agents.length) return drawing;
  const kept = withAgents(drawing, agents.slice(0, count));
  return seatAgents({ ...kept, agent: kept.agent ?? drawing.tiles[0] ?? [0, 0] }, count);
}

/** Keeps the leader, and seats the others anew from the drawing's seed. */
export function seatedAtRandom(drawing: Draft): Draft {
  const before = agentsIn(drawing);
  const seats = agentsIn(withAgentCount(withAgentCount(drawing, 1), before.length));
  if (seats.join() === before.join()) return drawing;
  return { ...withoutSchedule(drawing), ...agentFields(seats) };
}

export function withSeed(drawing: Draft, seed: number): Draft {
  return seed === (drawing.seed ?? 1) ? drawing : { ...drawing, seed };
}

/** The default is left out, so that a link keeps the lowest version. */
export function withOrder({ order: _order, ...rest }: Draft, order: Order): Draft {
  return order === 'random' ? rest : { ...rest, order };
}
