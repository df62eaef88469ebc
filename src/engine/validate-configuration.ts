import type { Configuration } from '../environment/configuration.ts';
import { counterCapacity } from '../environment/world.ts';
import { InputError } from '../errors.ts';
import { agentsOf } from '../instances/instance.ts';
import { listProblem, malformedNode, type Problem, shapeProblem } from '../instances/validate.ts';
import { formatNode, neighbours, sameNode } from '../lattice/node.ts';
import { Shape } from '../lattice/shape.ts';
import { MAX_PEBBLES, type Variant } from '../lattice/variant.ts';

/**
 * The rules that hold in the middle of a run, when a tile may be in hand and an aid in use.
 * Without a machine's variant, any number of pebbles may be down.
 */
export function validateConfiguration(configuration: Configuration, variant?: Variant): void {
  refuse(malformedNode(configuration));
  validateLoads(configuration);
  const { tiles, target, carrying = false, loads = [carrying] } = configuration;
  if (agentsOf(configuration).length > 1) validateTeam(configuration);
  else validateAgent(configuration);
  if (target.length > 0) refuse(shapeProblem('target', target, new Shape(target)));
  const count = tiles.length + loads.filter(Boolean).length;
  if (target.length > 0 && count !== target.length) {
    throw new InputError(
      `there are ${count} tiles, the load included, for ${target.length} target nodes`,
    );
  }
  validatePebbles(configuration, variant);
  const { counter = 0, counters, pebblesInHand } = configuration;
  validateCount('counter', counter, counterCapacity(count));
  const agents = agentsOf(configuration).length;
  validateCounts('counters', counters, agents, counterCapacity(count));
  validateCounts('pebblesInHand', pebblesInHand, agents, variant?.pebbles ?? MAX_PEBBLES);
}

function validateLoads(configuration: Configuration): void {
  const { loads } = configuration;
  if (loads === undefined) return;
  const { length } = agentsOf(configuration);
  const isFlag = (load: unknown) => typeof load === 'boolean';
  if (!Array.isArray(loads) || loads.length !== length || !loads.every(isFlag))
    throw new InputError(`loads: must list true or false for each of the ${length} agents`);
  // A team's configuration may leave out `carrying`, since it has `loads`. A single agent has only
  // `carrying`.
  const { carrying = length > 1 && loads[0] } = configuration;
  if (carrying !== loads[0]) throw new InputError('carrying: must be the first of loads');
}

function validateAgent({ tiles, agent, carrying = false }: Configuration): void {
  const occupied = tiles.some((tile) => sameNode(tile, agent)) ? tiles : [...tiles, agent];
  refuse(shapeProblem('tiles and agent', occupied, new Shape(occupied)));
  // Only a carried tile can hold two parts together. The agent itself cannot.
  if (!carrying && occupied !== tiles && tiles.length > 0)
    refuse(shapeProblem('tiles', tiles, new Shape(tiles)));
}

function validateTeam(configuration: Configuration): void {
  const agents = agentsOf(configuration);
  const { tiles, carrying = false } = configuration;
  const { loads = agents.map((_, agent) => agent === 0 && carrying) } = configuration;
  const tiled = new Shape(tiles);
  const holding = [...tiles, ...agents.filter((node, agent) => loads[agent] && !tiled.has(node))];
  const held = new Shape(holding);
  const isOnlyTile = tiles.length === 0 && loads.filter(Boolean).length === 1;
  const vacant = new Shape(agents);
  for (const node of agents) {
    if (!vacant.delete(node)) throw new InputError(`two agents stand on ${formatNode(node)}`);
    if (isOnlyTile || tiled.has(node) || neighbours(node).some((next) => held.has(next))) continue;
    throw new InputError(`the agent at ${formatNode(node)} is beside no tile and no loaded agent`);
  }
  refuse(shapeProblem('tiles and loaded agents', holding, held));
}

function validatePebbles(configuration: Configuration, variant: Variant | undefined): void {
  const { tiles, pebbles = [] } = configuration;
  refuse(listProblem('pebbles', pebbles));
  const owners = variant?.aidFor === 'all' ? agentsOf(configuration).length : 1;
  if (variant && pebbles.length > owners * variant.pebbles) {
    throw new InputError(
      `pebbles: ${pebbles.length} are down, but an agent has ${variant.pebbles}`,
    );
  }
  const free = new Shape(tiles);
  const stray = pebbles.find((node) => !free.delete(node));
  if (stray) throw new InputError(`pebbles: the one at ${formatNode(stray)} has no tile to itself`);
}

function validateCounts(
  field: string,
  counts: readonly number[] | undefined,
  agents: number,
  most: number,
): void {
  if (counts === undefined) return;
  if (!Array.isArray(counts) || counts.length !== agents)
    throw new InputError(`${field}: must list a number for each of the ${agents} agents`);
  for (const count of counts) validateCount(field, count, most);
}

function validateCount(field: string, count: number, most: number): void {
  if (!Number.isInteger(count) || count < 0 || count > most)
    throw new InputError(`${field}: must be a whole number from 0 to ${most}, not ${count}`);
}

function refuse(problem: Problem | undefined): void {
  if (problem) throw new InputError(problem.message);
}
