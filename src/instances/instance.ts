import { withoutForeignFields } from '../compatibility/foreign-fields.ts';
import type { Node } from '../lattice/node.ts';

export const ORDERS = ['random', 'fixed'] as const;

export type Order = (typeof ORDERS)[number];

/** What an instance says about its run. With these, a saved failure fails again without any flag. */
export interface RunFields {
  /** Seeds a team's order of turns, unless the run is given a seed. By default 1. */
  readonly seed?: number;
  /** `random`, the default, draws the order of the agents for each round, and `fixed` only once. */
  readonly order?: Order;
  /** The agents that take a team's first turns, the leader being 0. Seeded rounds follow. */
  readonly schedule?: readonly number[];
  /** Turns that repeat for ever after the schedule, in place of seeded rounds. */
  readonly cycle?: readonly number[];
  /** For agents with a compass of their own: where each has its north. By default drawn from the seed. */
  readonly orientations?: readonly number[];
  /** The run stops after so many steps, or a team's after so many rounds. */
  readonly limits?: { readonly steps?: number; readonly rounds?: number };
}

export const RUN_FIELDS = [
  'seed',
  'order',
  'schedule',
  'cycle',
  'orientations',
  'limits',
] as const satisfies (keyof RunFields)[];

/** An instance of the shape reconfiguration problem, or with an empty target a *bare shape*. */
export interface Instance extends RunFields {
  readonly name?: string;
  readonly tiles: readonly Node[];
  readonly target: readonly Node[];
  /** In a team, the leader. */
  readonly agent: Node;
  /** A team's agents, of which the first is `agent`. Absent for a single agent. */
  readonly agents?: readonly Node[];
}

/** Those of an instance's run fields that have a value. */
export function runFieldsOf(instance: RunFields): RunFields {
  const present = RUN_FIELDS.filter((field) => instance[field] !== undefined);
  return Object.fromEntries(present.map((field) => [field, instance[field]]));
}

/** An instance in the making, which may be invalid and may lack an agent. */
export type Draft = Omit<Instance, 'agent'> & { readonly agent?: Node };

export const MAX_TILES = 1_000_000;

/** What the library takes as an instance: a bare shape may leave its target out. */
export type InstanceLike = Omit<Instance, 'target'> & Partial<Pick<Instance, 'target'>>;

/** All that a program's own type of instance must have. It may mean something else by `seed` or `agents`. */
export type BasicInstance = Pick<InstanceLike, 'name' | 'tiles' | 'target' | 'agent'>;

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

/** Fills in the target and the leader, which may be left out. Validation names all other faults. */
export function completeInstance<TGiven extends InstanceLike | TeamLike>(
  given: TGiven,
): TGiven & Instance {
  if (typeof given !== 'object' || given === null) return given;
  const known = withoutForeignFields(given);
  const { target, agent, agents } = known as Partial<Instance>;
  if (target !== undefined && (agent !== undefined || !agents)) return known as TGiven & Instance;
  return { ...known, target: target ?? [], agent: agent ?? agents?.[0] } as TGiven & Instance;
}
