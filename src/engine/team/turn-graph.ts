/** In place of a state's number, for a turn that ends the run as solved. */
export const SOLVED = -1;

/** States numbered breadth first from 0. Turn `state * agents + agent` leads to state `next[turn]`. */
export interface TurnGraph {
  readonly agents: number;
  readonly states: number;
  readonly next: Int32Array;
}

/** The agents of the fewest turns that lead to a state. */
export function scheduleTo(goal: number, { agents, next }: TurnGraph): number[] {
  // States are numbered as they are found, so each is found by the first turn that leads to it.
  const foundBy = new Uint32Array(goal + 1);
  for (let turn = 0, state = 1; state <= goal; turn++)
    if (next[turn] === state) foundBy[state++] = turn;
  const schedule: number[] = [];
  for (let state = goal; state > 0; ) {
    const turn = foundBy[state] as number;
    schedule.push(turn % agents);
    state = Math.floor(turn / agents);
  }
  return schedule.reverse();
}

/** What becomes of a state's rank once its component is complete. Both are above every other rank. */
const REACHES_GOAL = 2 ** 31 - 1;
const DEAD_END = 2 ** 31 - 2;

/**
 * Finds the nearest state from which the goal cannot be reached, and whether turns can go on
 * forever with every agent among them. Both follow from the strongly connected components, which
 * Tarjan's algorithm completes in such an order that all that a component leads to is known.
 */
export function judgeCycles(graph: TurnGraph): { deadEnd?: number; isStallable: boolean } {
  const { agents, states, next } = graph;
  /** For a state in `open`, one more than its place there. For one not yet met, 0. */
  const rank = new Int32Array(states);
  const open = new Int32Array(states);
  /** The search's path: each state, the turns tried from it, and the lowest rank that it reaches. */
  const path = new Int32Array(states);
  const tried = new Int32Array(states);
  const lowest = new Int32Array(states);
  let openCount = 0;
  let depth = -1;
  let isStallable = false;

  const enter = (state: number) => {
    open[openCount++] = state;
    path[++depth] = state;
    tried[depth] = 0;
    rank[state] = lowest[depth] = openCount;
  };

  const completeFrom = (first: number) => {
    let reachesGoal = false;
    let agentsWithin = 0;
    for (let agent = 0; agent < agents; agent++) {
      let staysWithin = false;
      for (let i = first; i < openCount; i++) {
        const to = next[(open[i] as number) * agents + agent] as number;
        if (to === SOLVED || rank[to] === REACHES_GOAL) reachesGoal = true;
        else if (rank[to] !== DEAD_END) staysWithin = true;
      }
      if (staysWithin) agentsWithin++;
    }
    isStallable ||= agentsWithin === agents;
    while (openCount > first)
      rank[open[--openCount] as number] = reachesGoal ? REACHES_GOAL : DEAD_END;
  };

  for (enter(0); depth >= 0; ) {
    const state = path[depth] as number;
    const agent = tried[depth] as number;
    const low = lowest[depth] as number;
    if (agent < agents) {
      tried[depth] = agent + 1;
      const to = next[state * agents + agent] as number;
      if (to === SOLVED) continue;
      if (rank[to] === 0) enter(to);
      else lowest[depth] = Math.min(low, rank[to] as number);
    } else {
      depth--;
      if (low === rank[state]) completeFrom(low - 1);
      else lowest[depth] = Math.min(low, lowest[depth] as number);
    }
  }
  const deadEnd = rank.indexOf(DEAD_END);
  return deadEnd < 0 ? { isStallable } : { deadEnd, isStallable };
}
