import type { Draft } from '../../instances/instance.ts';
import { seatAgents } from '../../instances/seat-agents.ts';
import type { Node } from '../../lattice/node.ts';

export function agentsIn({ agent, agents }: Draft): readonly Node[] {
  return agents ?? (agent ? [agent] : []);
}

/** The first leads. A schedule and a cycle were made for the drawing as it was, so they go. */
export function withAgents(drawing: Draft, agents: readonly Node[]): Draft {
  const { agents: _agents, schedule: _schedule, cycle: _cycle, ...rest } = drawing;
  return { ...rest, agent: agents[0], ...(agents.length > 1 && { agents }) };
}

/** Keeps the leader, and seats the others anew from the drawing's seed, as `--agents` does. */
export function seatedAtRandom(drawing: Draft, count: number): Draft {
  const agent = drawing.agent ?? drawing.tiles[0] ?? [0, 0];
  const alone = { ...withAgents(drawing, [agent]), agent };
  return seatAgents(alone, count, drawing.seed ?? 1);
}
