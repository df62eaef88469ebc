// Configurations as a user's function gets them. Each is a copy, in which `carrying` is true while
// any agent holds a tile.
import type { Configuration, FullConfiguration } from '../../environment/configuration.ts';
import { agentsOf } from '../../instances/instance.ts';
import { copyNode, type Node } from '../../lattice/node.ts';

/** The fields that have one entry for each agent. */
const AGENT_LISTS = [
  'agents',
  'loads',
  'signals',
  'counters',
  'pebblesInHand',
  'orientations',
] as const;

/**
 * A copy for a user's goal. `onRead` is called when the goal reads a field that can change while no
 * tile moves.
 */
export function copyForUser(
  configuration: Configuration,
  onRead?: (field: string) => void,
): FullConfiguration {
  const { tiles, target } = configuration;
  const shapes = { tiles: tiles.map(copyNode), target: target.map(copyNode) };
  const copy = withAgentsOf(configuration, shapes);
  if (!onRead) return copy;
  for (const field of ['agent', 'pebbles', 'counter', ...AGENT_LISTS] as const) {
    let value: unknown = copy[field];
    Object.defineProperty(copy, field, {
      get() {
        onRead(field);
        return value;
      },
      set(changed) {
        value = changed;
      },
    });
  }
  return copy;
}

/** The tiles and the target are listed only if they are read. */
export function lazyCopyForUser(
  configuration: Configuration,
  listTiles: () => readonly Node[],
): FullConfiguration {
  let tiles: readonly Node[] | undefined;
  let target: readonly Node[] | undefined;
  return withAgentsOf(configuration, {
    get tiles() {
      tiles ??= listTiles();
      return tiles;
    },
    get target() {
      target ??= configuration.target.map(copyNode);
      return target;
    },
  });
}

function withAgentsOf(
  configuration: Configuration,
  shapes: Pick<Configuration, 'tiles' | 'target'>,
): FullConfiguration {
  const { agent, carrying = false, pebbles = [], counter = 0 } = configuration;
  const agents = agentsOf(configuration).map(copyNode);
  const { loads = agents.map((_, index) => carrying && index === 0) } = configuration;
  const copy = Object.assign(shapes, {
    carrying: loads.includes(true),
    agent: copyNode(agent),
    pebbles: pebbles.map(copyNode),
    counter,
  });
  for (const field of AGENT_LISTS) {
    const list = field === 'agents' ? agents : field === 'loads' ? loads : configuration[field];
    if (!list) continue;
    // A team's goal also works on one agent, whose configuration lists no fields of a team.
    const enumerable = configuration[field] !== undefined;
    Object.defineProperty(copy, field, {
      value: [...list],
      enumerable,
      configurable: true,
      writable: true,
    });
  }
  return copy;
}
