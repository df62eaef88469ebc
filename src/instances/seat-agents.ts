import { InputError } from '../errors.ts';
import { Shape } from '../lattice/shape.ts';
import { Random } from './generators/random.ts';
import { agentsOf, type Instance } from './instance.ts';
import { orientationsOf } from './orientations.ts';

/** Seats more agents on distinct tiles, drawn from the seed, until there are `count`. */
export function seatAgents<T extends Instance>(
  instance: T,
  count: number,
  seed = instance.seed ?? 1,
): T {
  const seated = agentsOf(instance);
  if (count === seated.length) return instance;
  if (count < seated.length)
    throw new InputError(
      `the instance has ${seated.length} agents already, which is more than ${count}`,
    );
  if (count > instance.tiles.length)
    throw new InputError(
      `there are ${count} agents, but only ${instance.tiles.length} tiles to stand on`,
    );
  const taken = new Shape(seated);
  // Sorted, so that the seats do not depend on the order in which a file lists its tiles.
  const vacant = instance.tiles
    .filter((tile) => !taken.has(tile))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  new Random(seed).shuffle(vacant);
  const team = { ...instance, agents: [...seated, ...vacant.slice(0, count - seated.length)] };
  return team.orientations ? { ...team, orientations: orientationsOf(team, seed) } : team;
}
