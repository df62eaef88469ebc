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

export function startTeam({ tiles, target, agents }, memory) {
  return {
    size: tiles.length,
    tiles: new Set(tiles.map(String)),
    target: new Set(target.map(String)),
    pebbles: new Set(),
    agents: agents.map((at) => ({ at, carrying: false, shoved: undefined, memory })),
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
    around: around(agent.at).map((node) => {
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
    counterIsZero: true,
    leads: agent === team.agents[0],
    shoved: agent.shoved,
  };
}

/** Makes the step with this letter, and says whether it was legal. */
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
  } else if (agent !== team.agents[0]) return false;
  else if (letter === 'T') return pebbles.delete(here);
  else if (!tiles.has(here) || pebbles.has(here) || pebbles.size === 2) return false;
  else pebbles.add(here);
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
