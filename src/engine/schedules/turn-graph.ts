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
 * Finds the nearest state from which the goal cannot be reached, or else a *stall*: states among which
 * turns can go on forever, with every agent getting some. Both follow from the strongly connected components, which
 * Tarjan's algorithm completes in such an order that all that a component leads to is known.
 */
export function judgeCycles(graph: TurnGraph): { deadEnd?: number; stall?: Int32Array } {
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
  let stall: Int32Array | undefined;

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
    // The first state of a component is not always its nearest, but it is near enough.
    if (agentsWithin === agents && (open[first] as number) < (stall?.[0] ?? states))
      stall = open.slice(first, openCount);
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
  return deadEnd < 0 ? { stall } : { deadEnd };
}

/** Turns that lead into a stall, and a cycle within it in which every agent gets a turn. */
export function turnsOfStall(stall: Int32Array, graph: TurnGraph) {
  const { agents, next } = graph;
  const isWithin = new Uint8Array(graph.states);
  for (const state of stall) isWithin[state] = 1;
  const entry = isWithin.indexOf(1);
  const cycle: number[] = [];
  let at = entry;

  /** Goes on by the fewest turns within the stall, of which the last is wanted. */
  const walk = (isWanted: (agent: number, to: number) => boolean) => {
    const foundBy = new Float64Array(graph.states).fill(-1);
    const queue = [at];
    for (const state of queue) {
      for (let agent = 0; agent < agents; agent++) {
        const to = next[state * agents + agent] as number;
        if (!isWithin[to]) continue;
        if (isWanted(agent, to)) {
          const turns = [agent];
          for (let back = state; back !== at; back = Math.floor((foundBy[back] as number) / agents))
            turns.push((foundBy[back] as number) % agents);
          for (const turn of turns.reverse()) cycle.push(turn);
          at = to;
          return;
        }
        if (foundBy[to] !== -1) continue;
        foundBy[to] = state * agents + agent;
        queue.push(to);
      }
    }
  };

  while (new Set(cycle).size < agents) {
    const served = new Set(cycle);
    walk((agent) => !served.has(agent));
  }
  if (at !== entry) walk((_, to) => to === entry);
  return { schedule: scheduleTo(entry, graph), cycle };
}
