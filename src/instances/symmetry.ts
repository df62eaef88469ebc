import { InputError } from '../errors.ts';
import type { Node } from '../lattice/node.ts';
import {
  type BasicInstance,
  completeInstance,
  type Instance,
  type InstanceLike,
  mapAgents,
  type TeamLike,
} from './instance.ts';
import { validateInstance } from './validate.ts';

/**
 * Turns an instance about (0, 0), clockwise by `sixths` of a circle; a negative amount turns back.
 *
 * @example
 * run(rotateInstance(instance, 1));
 */
export function rotateInstance(instance: BasicInstance, sixths: number): Instance;
export function rotateInstance(instance: InstanceLike | TeamLike, sixths: number): Instance;
export function rotateInstance(instance: InstanceLike | TeamLike, sixths: number): Instance {
  if (!Number.isInteger(sixths)) {
    throw new InputError(`the rotation must be a whole number of sixths, not ${sixths}`);
  }
  const turns = ((sixths % 6) + 6) % 6;
  return moveNodes(
    instance,
    (north) => (north + turns) % 6,
    (node) => {
      let [x, y] = node;
      // One turn takes north, (0, -2), to north-east, (1, -1).
      for (let turn = 0; turn < turns; turn++) [x, y] = [(x - y) / 2, (3 * x + y) / 2];
      return [x, y];
    },
  );
}

/**
 * Swaps east and west.
 *
 * @example
 * run(mirrorInstance(instance));
 */
export function mirrorInstance(instance: BasicInstance): Instance;
export function mirrorInstance(instance: InstanceLike | TeamLike): Instance;
export function mirrorInstance(instance: InstanceLike | TeamLike): Instance {
  // Plain -x would give -0.
  return moveNodes(
    instance,
    (north) => (6 - north) % 6,
    ([x, y]) => [0 - x, y],
  );
}

function moveNodes(
  given: InstanceLike | TeamLike,
  turnNorth: (orientation: number) => number,
  move: (node: Node) => Node,
): Instance {
  const instance = completeInstance(given);
  validateInstance(instance);
  const { tiles, target, orientations } = instance;
  const moved = {
    ...instance,
    tiles: tiles.map(move),
    target: target.map(move),
    ...mapAgents(instance, move),
    ...(orientations && { orientations: orientations.map(turnNorth) }),
  };
  // Turning may carry a node past the limit on coordinates.
  validateInstance(moved);
  return moved;
}
