/** The value in `next` for a turn that ends the run as solved. */
export const SOLVED = -1;

/**
 * All the states that turns can reach, numbered breadth first from 0. A turn of `agent` in `state`
 * leads to `next[state * agents + agent]`.
 */
export interface TurnGraph {
  readonly agents: number;
  readonly states: number;
  readonly next: Int32Array;
}

/** The shortest schedule that leads to a state. */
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

/** Once a component is complete, its states get one of these two ranks. Both are above every other rank. */
const REACHES_GOAL = 2 ** 31 - 1;
const DEAD_END = 2 ** 31 - 2;

/**
 * Finds the nearest state from which the goal cannot be reached. If there is none, it looks for a
 * *stall*: a set of states in which turns can go on forever while every agent gets some.
 *
 * Both can be read off the strongly connected components, which Tarjan's algorithm finds. It
 * completes a component only after all those that it leads to, so their verdicts are known by then.
 */
export function judgeCycles(graph: TurnGraph): { deadEnd?: number; stall?: Int32Array } {
  const { agents, states, next } = graph;
  /** For a state in `open`, its index there plus one. For a state that has not been met, 0. */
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

  /** Extends the cycle by the shortest walk within the stall that ends with a wanted turn. */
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
