import { isInputError } from '../../errors.ts';
import type { Instance } from '../../instances/instance.ts';
import type { Program } from '../program/program.ts';
import type { Ending, Outcome } from '../single-agent/simulation.ts';
import { PackedTeam } from './packed-team.ts';
import { StateSet, withRoom } from './state-set.ts';
import { TableTeam } from './table-team.ts';
import { judgeCycles, SOLVED, scheduleTo } from './turn-graph.ts';

export const DEFAULT_MAX_STATES = 2_000_000;
export const MAX_STATES = 100_000_000;

/** Boards and call stacks are kept beside the states, in memory that the same cap bounds. */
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
       * - `stallable`: some such order does not, but the goal stays reachable.
       * - `undecided`: there are more states than the cap.
       */
      readonly verdict: 'solved' | 'stallable' | 'undecided';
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
  const team = new TableTeam(program, instance);
  const exploration = explore(team, maxStates);
  team.confirm();
  if (exploration.verdict !== 'failure' || ['dead-end', 'rejected'].includes(exploration.outcome))
    return exploration;
  // The message counts steps, which only a run of this schedule alone gets right.
  const { schedule } = exploration;
  const replay = new TableTeam(program, instance, { schedule });
  replay.advanceTurns(schedule.length);
  return { ...exploration, error: replay.ending?.error ?? exploration.error };
}

function explore(team: TableTeam, maxStates: number): Exploration {
  if (team.ending?.outcome === 'solved') return { verdict: 'solved', states: 1 };
  if (team.ending) return failure(team.ending, [], 1);
  const agents = team.world.bodies.length;
  const packed = new PackedTeam(team);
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

  const { deadEnd, isStallable } = judgeCycles(graph());
  const states = seen.size;
  if (deadEnd === undefined) return { verdict: isStallable ? 'stallable' : 'solved', states };
  const schedule = scheduleTo(deadEnd, graph());
  const moment = schedule.length === 0 ? 'from the start' : `after turn ${schedule.length}`;
  const error = `${moment}, no order of turns reaches the goal`;
  return { verdict: 'failure', outcome: 'dead-end', error, schedule, states };
}

/** A machine may throw in one order of turns alone, which is then worth knowing. */
function tryTurn(team: PackedTeam, agent: number): Ending | undefined {
  try {
    return team.turn(agent);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { outcome: 'rejected', halted: false, error: error.message };
  }
}

function failure({ halted: _, ...ending }: Ending, schedule: number[], states: number) {
  return { verdict: 'failure', ...ending, schedule, states } as const;
}
