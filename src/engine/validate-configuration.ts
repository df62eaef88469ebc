import { type Configuration, counterCapacity } from '../environment/world.ts';
import { InputError } from '../errors.ts';
import { listProblem, malformedNode, type Problem, shapeProblem } from '../instances/validate.ts';
import { PEBBLES } from '../lattice/action.ts';
import { formatNode, sameNode } from '../lattice/node.ts';
import { Shape } from '../lattice/shape.ts';

/** The rules that hold in the middle of a run, when a tile may be in hand and an aid in use. */
export function validateConfiguration(configuration: Configuration): void {
  refuse(malformedNode(configuration));
  const { tiles, target, agent, carrying = false } = configuration;
  const occupied = tiles.some((tile) => sameNode(tile, agent)) ? tiles : [...tiles, agent];
  refuse(shapeProblem('tiles and agent', occupied, new Shape(occupied)));
  // Only a carried tile can hold two parts together. The agent itself cannot.
  if (!carrying && occupied !== tiles && tiles.length > 0)
    refuse(shapeProblem('tiles', tiles, new Shape(tiles)));
  if (target.length > 0) refuse(shapeProblem('target', target, new Shape(target)));
  const count = tiles.length + Number(carrying);
  if (target.length > 0 && count !== target.length) {
    throw new InputError(
      `there are ${count} tiles, the load included, for ${target.length} target nodes`,
    );
  }
  validatePebbles(configuration);
  validateCounter(configuration);
}

function validatePebbles({ tiles, pebbles = [] }: Configuration): void {
  refuse(listProblem('pebbles', pebbles));
  if (pebbles.length > PEBBLES) {
    throw new InputError(`pebbles: ${pebbles.length} are down, but an agent has ${PEBBLES}`);
  }
  const free = new Shape(tiles);
  const stray = pebbles.find((node) => !free.delete(node));
  if (stray) throw new InputError(`pebbles: the one at ${formatNode(stray)} has no tile to itself`);
}

function validateCounter({ tiles, carrying = false, counter = 0 }: Configuration): void {
  const capacity = counterCapacity(tiles.length + Number(carrying));
  if (!Number.isInteger(counter) || counter < 0 || counter > capacity) {
    throw new InputError(`counter: must be a whole number from 0 to ${capacity}, not ${counter}`);
  }
}

function refuse(problem: Problem | undefined): void {
  if (problem) throw new InputError(problem.message);
}
