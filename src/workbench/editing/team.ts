import { agentFields, type Draft, type Order } from '../../instances/instance.ts';
import { seatAgents } from '../../instances/seat-agents.ts';
import type { Node } from '../../lattice/node.ts';

export function agentsIn({ agent, agents }: Draft): readonly Node[] {
  return agents ?? (agent ? [agent] : []);
}

export function withoutSchedule({ schedule: _schedule, cycle: _cycle, ...rest }: Draft): Draft {
  return rest;
}

/** The first leads. A schedule and a cycle were made for the drawing as it was, so they go. */
export function withAgents(drawing: Draft, agents: readonly Node[]): Draft {
  const { agents: _agents, orientations, ...rest } = withoutSchedule(drawing);
  const compasses = orientations?.length === agents.length && { orientations };
  return { ...rest, ...agentFields(agents), ...compasses };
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
  const count = agentsIn(drawing).length;
  const seated = withAgentCount(withAgentCount(drawing, 1), count);
  return agentsIn(seated).join() === agentsIn(drawing).join() ? drawing : seated;
}

export function withSeed(drawing: Draft, seed: number): Draft {
  return seed === (drawing.seed ?? 1) ? drawing : { ...drawing, seed };
}

/** The default is left out, so that a link keeps the lowest version. */
export function withOrder({ order: _order, ...rest }: Draft, order: Order): Draft {
  return order === 'random' ? rest : { ...rest, order };
}
