import { isInputError } from '../../errors.ts';
import type { Instance } from '../../instances/instance.ts';
import type { Program } from '../program/program.ts';
import type { Ending, Outcome } from '../simulation/ending.ts';
import { tableEngine } from '../simulation/engines.ts';
import { Simulation } from '../simulation/simulation.ts';
import type { TableAgent } from '../tables/table-agent.ts';
import { PackedSimulation } from './packed-simulation.ts';
import { StateSet, withRoom } from './state-set.ts';
import { judgeCycles, SOLVED, scheduleTo, turnsOfStall } from './turn-graph.ts';

export const DEFAULT_MAX_STATES = 2_000_000;
export const MAX_STATES = 100_000_000;

/**
 * Boards and call stacks are stored apart from the states. Their memory is limited in proportion to
 * the cap on states.
 */
const bytesForLists = (maxStates: number) => Math.min(2 ** 24 + 64 * maxStates, 2 ** 30);

/** An order of turns that fails. */
export interface FailingSchedule extends Omit<Ending, 'outcome' | 'halted'> {
  /** `dead-end` is a state from which no order of turns reaches the goal. */
  readonly outcome: Outcome | 'dead-end';
  /** The agent of each turn, the leader being 0. No shorter one fails in this way. */
  readonly schedule: readonly number[];
}

export type Exploration = { readonly states: number } & (
  | {
      /**
       * - `solved`: every order in which all agents keep getting turns reaches the goal.
       * - `undecided`: there are more states than the cap.
       */
      readonly verdict: 'solved' | 'undecided';
    }
  | {
      /** The goal stays reachable, but is never reached if `cycle` repeats after `schedule`. */
      readonly verdict: 'stallable';
      readonly schedule: readonly number[];
      readonly cycle: readonly number[];
    }
  | ({ readonly verdict: 'failure' } & FailingSchedule)
);

/**
 * Explores every order of turns on a valid instance, breadth first. A run that ends badly is
 * reported as soon as it is met, so a dead end is reported only where there is no such run.
 *
 * @example
 * everySchedule(programOf(machine), seatAgents(instance, 2, 1), 100_000).verdict;
 */
export function everySchedule(
  program: Program,
  instance: Instance,
  maxStates = DEFAULT_MAX_STATES,
): Exploration {
  const start = (schedule?: readonly number[]) =>
    new Simulation(tableEngine, program, {
      ...instance,
      schedule,
      cycle: undefined,
      limits: undefined,
    });
  const simulation = start();
  const exploration = explore(simulation, maxStates);
  simulation.confirm();
  if (exploration.verdict !== 'failure' || ['dead-end', 'rejected'].includes(exploration.outcome))
    return exploration;
  // The search mixes many schedules, so its count of steps means nothing. Run this schedule alone
  // to get the message.
  const { schedule } = exploration;
  const again = start(schedule);
  again.advanceTurns(schedule.length);
  return { ...exploration, error: again.ending?.error ?? exploration.error };
}

/** Whether no order of turns reaches the goal after the instance's schedule. False if undecided. */
export function endsInDeadEnd(
  program: Program,
  instance: Instance,
  maxStates = DEFAULT_MAX_STATES,
): boolean {
  const simulation = new Simulation(tableEngine, program, { ...instance, limits: undefined });
  simulation.advanceTurns(instance.schedule?.length ?? 0);
  const found = explore(simulation, maxStates);
  return found.verdict === 'failure' && found.outcome === 'dead-end' && found.schedule.length === 0;
}

function explore(simulation: Simulation<TableAgent>, maxStates: number): Exploration {
  if (simulation.ending?.outcome === 'solved') return { verdict: 'solved', states: 1 };
  if (simulation.ending) return failure(simulation.ending, [], 1);
  const agents = simulation.world.bodies.length;
  const packed = new PackedSimulation(simulation);
  const seen = new StateSet(packed.state.length);
  const from = packed.state.slice();
  const maxBytes = bytesForLists(maxStates);
  let next: Int32Array = new Int32Array(0);
  const graph = () => ({ agents, states: seen.size, next });

  seen.numberOf(from);
  for (let state = 0; state < seen.size; state++) {
    seen.copyTo(from, state);
    next = withRoom(next, (state + 1) * agents);
    for (let agent = 0; agent < agents; agent++) {
      packed.restore(from);
      const ending = tryTurn(packed, agent);
      if (ending && ending.outcome !== 'solved')
        return failure(ending, [...scheduleTo(state, graph()), agent], seen.size);
      next[state * agents + agent] = ending ? SOLVED : seen.numberOf(packed.state);
    }
    if (seen.size > maxStates || packed.exceeds(maxBytes))
      return { verdict: 'undecided', states: seen.size };
  }

  const { deadEnd, stall } = judgeCycles(graph());
  const states = seen.size;
  if (stall) return { verdict: 'stallable', ...turnsOfStall(stall, graph()), states };
  if (deadEnd === undefined) return { verdict: 'solved', states };
  const schedule = scheduleTo(deadEnd, graph());
  const moment = schedule.length === 0 ? 'from the start' : `after turn ${schedule.length}`;
  const error = `${moment}, no order of turns reaches the goal`;
  return { verdict: 'failure', outcome: 'dead-end', error, schedule, states };
}

/** A machine may throw under only one order of turns, so the error must carry that order. */
function tryTurn(packed: PackedSimulation, agent: number): Ending | undefined {
  try {
    return packed.turn(agent);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { outcome: 'rejected', halted: false, error: error.message };
  }
}

function failure({ halted: _, ...ending }: Ending, schedule: number[], states: number) {
  return { verdict: 'failure', ...ending, schedule, states } as const;
}
