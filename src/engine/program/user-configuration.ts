import type { Configuration, FullConfiguration } from '../../environment/configuration.ts';
import { agentsOf } from '../../instances/instance.ts';
import { copyNode } from '../../lattice/node.ts';

/**
 * A configuration as a user's function gets it: a copy, in which `carrying` is true while any agent
 * holds a tile. `onRead` hears when a field is read that can change while no tile moves.
 */
export function copyForUser(
  configuration: Configuration,
  onRead?: (field: string) => void,
): FullConfiguration {
  const {
    tiles,
    target,
    agent,
    carrying = false,
    pebbles = [],
    counter = 0,
    signals,
  } = configuration;
  const agents = agentsOf(configuration).map(copyNode);
  const { loads = agents.map((_, index) => carrying && index === 0) } = configuration;
  const copy = {
    tiles: tiles.map(copyNode),
    target: target.map(copyNode),
    carrying: loads.includes(true),
  };
  const fields = { agent: copyNode(agent), pebbles: pebbles.map(copyNode), counter };
  const teamFields = { agents, loads: [...loads], signals: signals && [...signals] };
  for (const [field, first] of Object.entries({ ...fields, ...teamFields })) {
    let value: unknown = first;
    Object.defineProperty(copy, field, {
      // A team's goal also works on one agent, whose configuration lists no fields of a team.
      enumerable: field in fields || configuration[field as keyof typeof teamFields] !== undefined,
      configurable: true,
      get() {
        onRead?.(field);
        return value;
      },
      set(changed) {
        value = changed;
      },
    });
  }
  return copy as typeof copy & typeof fields;
}
