import { InputError } from '../errors.ts';
import { NE, S, SE } from '../lattice/direction.ts';
import { type Node, neighbour } from '../lattice/node.ts';
import { hexagon } from '../lattice/shape.ts';
import {
  type BasicInstance,
  completeInstance,
  type Instance,
  type InstanceLike,
  MAX_TILES,
  mapAgents,
  type TeamLike,
} from './instance.ts';
import { validateInstance } from './validate.ts';

/**
 * Turns each node into a hexagon of the given radius. Neighbouring hexagons share a whole side, so
 * holes and connections are kept and no bottleneck remains. The hexagons pack at a slight tilt.
 *
 * @example
 * run(scaleInstance(instance, 1), { algorithm: 'bottleneck-free' });
 */
export function scaleInstance(given: BasicInstance, radius: number): Instance;
export function scaleInstance(given: InstanceLike | TeamLike, radius: number): Instance;
export function scaleInstance(given: InstanceLike | TeamLike, radius: number): Instance {
  const instance = completeInstance(given);
  validateInstance(instance);
  if (!Number.isInteger(radius) || radius < 0) {
    throw new InputError(`the scale must be a whole number from 0 up, not ${radius}`);
  }
  const size = instance.tiles.length * (3 * radius * (radius + 1) + 1);
  if (size > MAX_TILES) {
    throw new InputError(
      `scaling by ${radius} gives ${size} tiles, past the limit of ${MAX_TILES}`,
    );
  }
  const southEast = neighbour(neighbour([0, 0], SE, radius + 1), NE, radius);
  const south = neighbour(neighbour([0, 0], S, radius + 1), SE, radius);
  const centre = ([x, y]: Node): Node => {
    const down = (y - x) / 2;
    return [x * southEast[0] + down * south[0], x * southEast[1] + down * south[1]];
  };
  const grow = (nodes: readonly Node[]) => nodes.flatMap((node) => hexagon(centre(node), radius));
  const { tiles, target } = instance;
  const scaled = {
    ...instance,
    tiles: grow(tiles),
    target: grow(target),
    ...mapAgents(instance, centre),
  };
  validateInstance(scaled);
  return scaled;
}
