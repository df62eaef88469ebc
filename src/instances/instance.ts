import type { Node } from '../lattice/node.ts';

/** An instance of the shape reconfiguration problem, or with an empty target a *bare shape*. */
export interface Instance {
  readonly name?: string;
  readonly tiles: readonly Node[];
  readonly target: readonly Node[];
  /** In a team, the leader. */
  readonly agent: Node;
  /** A team's agents, of which the first is `agent`. Absent for a single agent. */
  readonly agents?: readonly Node[];
  /** The agents that take a team's first turns, the leader being 0. Seeded rounds follow. */
  readonly schedule?: readonly number[];
  /** Seeds a team's order of turns, unless the run is given a seed. By default 1. */
  readonly seed?: number;
}

/** An instance in the making, which may be invalid and may lack an agent. */
export type Draft = Omit<Instance, 'agent'> & { readonly agent?: Node };

export const MAX_TILES = 1_000_000;

/** What the library takes as an instance: a bare shape may leave its target out. */
export type InstanceLike = Omit<Instance, 'target'> & Partial<Pick<Instance, 'target'>>;

/** A team may leave `agent` out, since that is the first of `agents`. */
export type TeamLike = Omit<InstanceLike, 'agent'> & { readonly agents: readonly Node[] };

export function agentsOf({ agent, agents }: Pick<Instance, 'agent' | 'agents'>): readonly Node[] {
  return agents ?? [agent];
}

/** The fields that hold these agents. A single one needs no list. */
export function agentFields(agents: readonly Node[]): Pick<Draft, 'agent' | 'agents'> {
  return { agent: agents[0], ...(agents.length > 1 && { agents }) };
}

/** The fields that hold an instance's agents, with each agent moved. */
export function mapAgents(
  { agent, agents }: Pick<Instance, 'agent' | 'agents'>,
  move: (node: Node) => Node,
): Pick<Instance, 'agent' | 'agents'> {
  return { agent: move(agent), ...(agents && { agents: agents.map(move) }) };
}

export function isBare({ target }: Pick<Instance, 'target'>): boolean {
  return target.length === 0;
}

/** Fills in what may be left out. Anything that is no object is left for validation to name. */
export function withTarget<TGiven extends InstanceLike | TeamLike>(
  given: TGiven,
): TGiven & Instance {
  if (typeof given !== 'object' || given === null) return given;
  const { target, agent, agents } = given as Partial<Instance>;
  if (agent !== undefined && !Array.isArray(agents)) {
    // Beside a single agent, a program may mean something of its own by the fields of a team.
    const isForeign = ([field, value]: [string, unknown]) =>
      field === 'agents' ||
      (field === 'schedule' && !Array.isArray(value)) ||
      (field === 'seed' && typeof value !== 'number');
    const fields = Object.entries(given);
    if (fields.some(isForeign))
      return withTarget(Object.fromEntries(fields.filter((each) => !isForeign(each))) as TGiven);
  }
  if (target !== undefined && (agent !== undefined || !agents)) return given as TGiven & Instance;
  return { ...given, target: target ?? [], agent: agent ?? agents?.[0] } as TGiven & Instance;
}
