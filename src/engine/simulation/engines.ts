import { ActorSystem, type InspectOptions } from '../actors/actor-system.ts';
import { firstState } from '../checks/check-automaton.ts';
import type { Agent } from '../program/agent.ts';
import { PhaseLabels } from '../program/phase-counter.ts';
import type { Program } from '../program/program.ts';
import { type FastPath, fastPath } from '../tables/fast-path.ts';
import type { MachineState } from '../tables/machine-state.ts';
import { MachineTable } from '../tables/machine-table.ts';
import { Segments } from '../tables/segments.ts';
import { TableAgent } from '../tables/table-agent.ts';

/**
 * An agent that can list its current states in the tables. The list is empty if it does not use the
 * tables.
 */
export type EngineAgent = Agent & { states(): MachineState[] };

/** The agents that an engine has started for one simulation. */
export interface Started<TAgent> {
  readonly agents: readonly TAgent[];
  readonly labels: PhaseLabels;
  /**
   * The fast path, which takes many moves of the first agent at once. Use it only if that agent is
   * alone.
   */
  readonly fastPath?: FastPath;
  /** Throws if a machine that is not trusted is caught answering one question in two ways. */
  readonly confirm?: () => void;
}

/** A way to answer looks. Both engines take exactly the same actions. */
export type Engine<TAgent = EngineAgent> = (program: Program, count: number) => Started<TAgent>;

/** Asks a machine once about each state and view, and looks the answer up from then on. */
export const tableEngine: Engine<TableAgent> = (program, count) => {
  const table = MachineTable.of(program.machine);
  const segments = Segments.of(table);
  const first = segments.enter([firstState(program)]);
  const leader = new TableAgent(segments, first);
  const agents = [leader];
  while (agents.length < count) agents.push(new TableAgent(segments, first));
  return {
    agents,
    labels: segments.labels,
    fastPath: (run, most, watchedCell) => fastPath(leader, run, most, watchedCell),
    confirm: program.trusted ? undefined : () => table.confirm(),
  };
};

/** Runs real XState actors, with the environment as a service. */
export function actorEngine(options: InspectOptions = {}): Engine {
  return (program, count) => {
    const labels = new PhaseLabels();
    return { agents: new ActorSystem(program, count, labels, options).agents, labels };
  };
}
