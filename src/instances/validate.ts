import { InputError, kindOf } from '../errors.ts';
import { DIRECTIONS } from '../lattice/direction.ts';
import { formatNode, type Node, sameNode } from '../lattice/node.ts';
import { MAX_COORDINATE, Shape } from '../lattice/shape.ts';
import { agentsOf, type Instance, isBare, MAX_TILES, ORDERS } from './instance.ts';

/** One reason for which an instance is invalid, and the nodes to look at. */
export interface Problem {
  readonly message: string;
  readonly nodes: readonly Node[];
}

/** What is wrong with an instance. Malformed nodes are reported first, and alone. */
export function findProblems(instance: Instance): Problem[] {
  const malformed = malformedNode(instance);
  if (malformed) return [malformed];

  const { tiles, target } = instance;
  const tiled = new Shape(tiles);
  const problems = [
    shapeProblem('tiles', tiles, tiled),
    isBare(instance) ? undefined : shapeProblem('target', target, new Shape(target)),
  ].filter((problem) => problem !== undefined);
  const report = (message: string, ...nodes: Node[]) => problems.push({ message, nodes });
  if (tiles.length === 0) return problems;
  if (!isBare(instance) && tiles.length !== target.length) {
    report(`tiles and target differ in size: ${tiles.length} against ${target.length} nodes`);
  }
  if (!isBare(instance) && !target.some((node) => tiled.has(node))) {
    report('tiles and target do not overlap: at least one tile must lie on a target node');
  }
  const agents = agentsOf(instance);
  if (agents.length > tiles.length) {
    report(`there are ${agents.length} agents, but only ${tiles.length} tiles to stand on`);
    return problems;
  }
  const taken = new Shape([]);
  for (const node of agents) {
    if (!tiled.has(node)) report(`the agent at ${formatNode(node)} is not on a tile`, node);
    else if (taken.has(node)) report(`two agents stand on ${formatNode(node)}`, node);
    taken.add(node);
  }
  const misfit = runFieldsProblem(instance);
  return misfit ? [...problems, misfit] : problems;
}

export function runFieldsProblem(instance: Instance): Problem | undefined {
  const { schedule, cycle, order, orientations, limits } = instance;
  const agents = agentsOf(instance).length;
  const problem = (message: string) => ({ message, nodes: [] });
  const misfit = turnsProblem('schedule', schedule, agents) ?? turnsProblem('cycle', cycle, agents);
  if (misfit) return misfit;
  if (cycle && new Set(cycle).size < agents)
    return problem('cycle: every agent needs a turn in it');
  if (order !== undefined && !ORDERS.includes(order))
    return problem(`order: must be ${ORDERS.join(' or ')}, not ${JSON.stringify(order)}`);
  if (orientations && (orientations.length !== agents || !orientations.every(isDirection))) {
    const who = agents === 1 ? 'the agent' : `each of the ${agents} agents`;
    return problem(`orientations: must list one direction, from 0 to 5, for ${who}`);
  }
  const isCount = (limit = 0) => limit >= 0 && Math.floor(limit) === limit;
  const [unit] = Object.entries(limits ?? {}).find(([, limit]) => !isCount(limit)) ?? [];
  return unit === undefined
    ? undefined
    : problem(`limits.${unit}: must be a whole number from 0 up`);
}

const isDirection = (value: unknown) => DIRECTIONS.some((direction) => direction === value);

function turnsProblem(
  field: string,
  turns: Instance['schedule'],
  agents: number,
): Problem | undefined {
  if (turns === undefined) return undefined;
  if (!Array.isArray(turns)) return wrongType(field, 'a list of agents', turns);
  const turn = turns.findIndex((agent) => !Number.isInteger(agent) || agent < 0 || agent >= agents);
  if (turn < 0) return undefined;
  const message = `${field}[${turn}]: a ${field} is a list of agents, each from 0 to ${agents - 1}`;
  return { message, nodes: [] };
}

/** Throws an `InputError` that names the first problem, if there is one. */
export function validateInstance(instance: Instance): void {
  const [problem] = findProblems(instance);
  if (problem) throw new InputError(problem.message);
}

export function malformedNode(instance: Instance): Problem | undefined {
  if (typeof instance !== 'object' || instance === null)
    return wrongType('the instance', 'an object', instance);
  const { tiles, target, agent, agents } = instance;
  return (
    listProblem('tiles', tiles) ??
    listProblem('target', target) ??
    (agents === undefined ? nodeProblem('agent', agent) : teamProblem(agent, agents))
  );
}

function teamProblem(agent: Node, agents: readonly Node[]): Problem | undefined {
  const malformed = listProblem('agents', agents);
  if (malformed) return malformed;
  const [leader] = agents;
  if (!leader) return { message: 'agents: empty, but needs a node', nodes: [] };
  if (Array.isArray(agent) && sameNode(agent, leader)) return undefined;
  return { message: 'agent: must be the first of agents, or be left out', nodes: [] };
}

export function listProblem(field: string, nodes: readonly Node[]): Problem | undefined {
  if (!Array.isArray(nodes)) return wrongType(field, 'a list of nodes', nodes);
  if (nodes.length > MAX_TILES) {
    return {
      message: `${field}: ${nodes.length} nodes exceed the limit of ${MAX_TILES}`,
      nodes: [],
    };
  }
  return nodes.map((node) => nodeProblem(field, node)).find((problem) => problem !== undefined);
}

function nodeProblem(field: string, node: Node): Problem | undefined {
  if (!Array.isArray(node)) return wrongType(field, 'a node [x, y]', node);
  const [x, y] = node;
  const problem = (what: string) => ({
    message: `${field}: ${formatNode(node)} ${what}`,
    nodes: [node],
  });
  if (!Number.isInteger(x) || !Number.isInteger(y)) {
    return problem('is not a lattice node: coordinates must be integers');
  }
  if (Math.max(Math.abs(x), Math.abs(y)) > MAX_COORDINATE) {
    return problem(`lies beyond the coordinate limit of ±${MAX_COORDINATE}`);
  }
  return (x + y) % 2 === 0 ? undefined : problem('is not a lattice node: x + y must be even');
}

function wrongType(field: string, expected: string, value: unknown): Problem {
  return { message: `${field}: expected ${expected}, not ${kindOf(value)}`, nodes: [] };
}

export function shapeProblem(
  field: string,
  nodes: readonly Node[],
  shape: Shape,
): Problem | undefined {
  if (nodes.length === 0) return { message: `${field}: empty, but needs a node`, nodes: [] };
  if (shape.size < nodes.length) {
    const unseen = new Shape(nodes);
    const repeats = nodes.filter((node) => !unseen.delete(node));
    return { message: `${field}: ${firstOf(repeats)} is listed twice`, nodes: repeats };
  }
  const [largest = [], ...others] = shape.components().sort((a, b) => b.length - a.length);
  if (others.length === 0) return undefined;
  const strays = others.flat();
  return {
    message: `${field}: not connected: ${firstOf(strays)} is cut off from ${firstOf(largest)}`,
    nodes: strays,
  };
}

function firstOf(nodes: readonly Node[]): string {
  return nodes.slice(0, 1).map(formatNode).join();
}
