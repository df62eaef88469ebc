// The rules for teams, stated apart from the engine: on sets of nodes, and checked in full each time.

const VECTORS = [
  [0, -2],
  [1, -1],
  [1, 1],
  [0, 2],
  [-1, 1],
  [-1, -1],
];
const beside = ([x, y], direction) => [x + VECTORS[direction][0], y + VECTORS[direction][1]];
const around = (node) => VECTORS.map((_, direction) => beside(node, direction));

export function startTeam({ tiles, target, agents, orientations }, memory, options = {}) {
  const { aid = 'pebbles', pebbles: room = 2, aidFor, compass } = options;
  return {
    aid,
    room,
    size: tiles.length,
    tiles: new Set(tiles.map(String)),
    target: new Set(target.map(String)),
    pebbles: new Set(),
    agents: agents.map((at, index) => ({
      at,
      carrying: false,
      shoved: undefined,
      memory,
      north: compass === 'own' ? orientations[index] : 0,
      hasAid: index === 0 || aidFor === 'all',
      pebbles: room,
      counter: 0,
    })),
  };
}

const agentAt = (team, node) => team.agents.find(({ at }) => String(at) === String(node));

export function viewOf(team, agent) {
  const spot = (node) => ({
    tile: team.tiles.has(String(node)),
    target: team.target.has(String(node)),
  });
  return {
    here: spot(agent.at),
    around: VECTORS.map((_, direction) => {
      const node = beside(agent.at, (direction + agent.north) % 6);
      const other = agentAt(team, node);
      return {
        ...spot(node),
        pebble: team.pebbles.has(String(node)),
        agent: other !== undefined,
        carrying: other?.carrying ?? false,
        leads: other === team.agents[0],
        signal: other?.memory.mood,
      };
    }),
    carrying: agent.carrying,
    pebble: team.pebbles.has(String(agent.at)),
    counterIsZero: agent.counter === 0,
    leads: agent === team.agents[0],
    shoved: agent.shoved === undefined ? undefined : (agent.shoved + 6 - agent.north) % 6,
  };
}

/** The letter of an agent's action as all others read it. */
export function globalLetter({ north }, letter) {
  const letters = ['012345', 'abcdef'].find((each) => each.includes(letter));
  return letters?.[(letters.indexOf(letter) + north) % 6] ?? letter;
}

/** Makes the step with this letter, or counts with + and -, and says whether it was legal. */
export function takeStep(team, agent, letter) {
  const { tiles, pebbles } = team;
  const here = String(agent.at);
  if ('012345'.includes(letter)) {
    const to = beside(agent.at, letter);
    const other = agentAt(team, to);
    if (other) Object.assign(other, { at: agent.at, shoved: (Number(letter) + 3) % 6 });
    agent.at = to;
  } else if ('abcdef'.includes(letter)) {
    const other = agentAt(team, beside(agent.at, 'abcdef'.indexOf(letter)));
    if (!other || other.carrying === agent.carrying) return false;
    [agent.carrying, other.carrying] = [other.carrying, agent.carrying];
  } else if (letter === 'L') {
    if (agent.carrying || pebbles.has(here) || !tiles.delete(here)) return false;
    agent.carrying = true;
  } else if (letter === 'P') {
    if (!agent.carrying || tiles.has(here)) return false;
    tiles.add(here);
    agent.carrying = false;
  } else if (!agent.hasAid || team.aid !== ('+-'.includes(letter) ? 'counter' : 'pebbles')) {
    return false;
  } else if ('+-'.includes(letter)) {
    agent.counter += letter === '+' ? 1 : -1;
    return agent.counter >= 0 && agent.counter <= 6 * team.size;
  } else if (letter === 'T') {
    return agent.pebbles++ < team.room && pebbles.delete(here);
  } else {
    if (!tiles.has(here) || pebbles.has(here) || agent.pebbles-- === 0) return false;
    pebbles.add(here);
  }
  return (team.size === 1 && tiles.size === 0) || holdsTogether(team);
}

function holdsTogether({ tiles, agents }) {
  const solid = new Set([
    ...tiles,
    ...agents.filter(({ carrying }) => carrying).map(({ at }) => String(at)),
  ]);
  const reached = new Set([...solid].slice(0, 1));
  for (const key of reached) {
    for (const next of around(key.split(',').map(Number)).map(String))
      if (solid.has(next)) reached.add(next);
  }
  const isInTouch = ({ at }) =>
    tiles.has(String(at)) || around(at).some((node) => solid.has(String(node)));
  return reached.size === solid.size && agents.every(isInTouch);
}
