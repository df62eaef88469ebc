import { Random } from './generators/random.ts';
import { agentsOf, type Instance } from './instance.ts';

/** Sets the orientations' draws apart from those of the seats and the turns, which have the same seed. */
const SALT = 0x5bd1e995;

/** The direction in which each agent has its north. Those that the instance lacks are drawn from its seed. */
export function orientationsOf(instance: Instance, seed = instance.seed ?? 1): number[] {
  const random = new Random((seed ^ SALT) >>> 0);
  const drawn = agentsOf(instance).map(() => random.direction());
  return drawn.map((direction, agent) => instance.orientations?.[agent] ?? direction);
}
