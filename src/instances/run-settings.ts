import { agentsOf, type Instance, type RunFields } from './instance.ts';
import { seatAgents } from './seat-agents.ts';

/** What flags and options can say about a run. Each setting that is given overrides the instance. */
export interface RunSettings extends Pick<RunFields, 'seed' | 'order' | 'schedule'> {
  /** Seats more agents on distinct tiles, drawn from the seed, until there are this many. */
  readonly agents?: number;
  readonly maxSteps?: number;
  /** By default 10,000 + 100n² for several agents, or `maxSteps` if that is more. */
  readonly maxRounds?: number;
}

/** The instance with the settings written into it. It then determines its run without them. */
export function withSettings<T extends Instance>(instance: T, settings: RunSettings): T {
  const { agents, seed, order, schedule, maxSteps, maxRounds } = settings;
  const limits = given({ steps: maxSteps, rounds: maxRounds });
  const changes = given({
    seed,
    order,
    schedule,
    limits: limits && { ...instance.limits, ...limits },
  });
  const changed = changes ? { ...instance, ...changes } : instance;
  const seated = agents === undefined ? changed : seatAgents(changed, agents);
  // A cycle belongs to the team and the turns for which it was found.
  const keepsCycle = !order && !schedule && agentsOf(seated).length === agentsOf(instance).length;
  return seated.cycle && !keepsCycle ? { ...seated, cycle: undefined } : seated;
}

/** The fields that have a value, or undefined if none has. An untyped program may pass null. */
function given<T extends object>(fields: T): Partial<T> | undefined {
  const entries = Object.entries(fields).filter(
    ([, value]) => value !== undefined && value !== null,
  );
  return entries.length > 0 ? (Object.fromEntries(entries) as Partial<T>) : undefined;
}
