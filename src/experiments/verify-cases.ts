import type { AnyStateMachine } from 'xstate';
import {
  type AlgorithmChoice,
  BARE_SHAPES_NEED_A_GOAL,
  needsTarget,
  programFor,
} from '../algorithms/choose.ts';
import { TILE_THE_TARGET } from '../engine/program/goal.ts';
import { type Program, programOf } from '../engine/program/program.ts';
import { InputError } from '../errors.ts';
import { allInitialShapes, allShapes } from '../instances/enumerate.ts';
import { bareFacts, type Facts, factsOf, overlapFacts, targetFacts } from '../instances/facts.ts';
import { type FamilyName, minTilesOf } from '../instances/generators/families.ts';
import { generateFrom } from '../instances/generators/generate.ts';
import type { OwnFamily } from '../instances/generators/own-family.ts';
import { MAX_SEED, Random } from '../instances/generators/random.ts';
import { agentsOf, type Instance, isBare } from '../instances/instance.ts';
import { seatAgents } from '../instances/seat-agents.ts';
import { DIRECTIONS, N } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';
import { Shape } from '../lattice/shape.ts';

/** An instance, and its program unless it is skipped. */
export type VerifyCase = readonly [Instance, Program | undefined];

/** All instances with one target, or on one bare shape. */
export interface Enumeration {
  readonly size: number;
  readonly targetIndex: number;
  readonly splitOverlaps: boolean;
  readonly agents?: number;
  readonly seed?: number;
}

/** A stretch of a seed's random instances. */
export interface Draw<TFamily = FamilyName | OwnFamily> {
  readonly algorithm: string | AnyStateMachine;
  readonly seed: number;
  readonly from: number;
  readonly to: number;
  readonly maxTiles: number;
  /** By default, the fewest that the family allows. */
  readonly minTiles?: number;
  readonly families: readonly TFamily[];
  readonly agents?: number;
}

const DRAWS_FOR_ONE_ADMITTED = 500;

/**
 * Whose orientations an exhaustive verification varies, if agents have a compass of their own. Every
 * shape occurs in all six rotations, so the leader's can stay 0. But that holds only if nothing else
 * knows north, and a goal other than the target, an invariant or `admits` may.
 */
export function orientationsTried(choice: AlgorithmChoice): 'all' | 'followers' | undefined {
  if (typeof choice === 'string') return undefined;
  const { variant, goal, admits, invariants } = programOf(choice);
  if (variant.compass === 'common') return undefined;
  return goal === TILE_THE_TARGET && !admits && !invariants ? 'followers' : 'all';
}

export function everyCase(part: Enumeration, choice: AlgorithmChoice): Iterable<VerifyCase> {
  const tried = orientationsTried(choice);
  const seatings = everySeating(part, choice);
  return tried ? inEveryOrientation(seatings, tried === 'all' ? DIRECTIONS : [N]) : seatings;
}

function* inEveryOrientation(
  cases: Iterable<VerifyCase>,
  ofLeader: readonly number[],
): Generator<VerifyCase> {
  for (const [instance, program] of cases) {
    let lists = ofLeader.map((north) => [north]);
    for (const _follower of agentsOf(instance).slice(1))
      lists = lists.flatMap((list) => DIRECTIONS.map((north) => [...list, north]));
    for (const orientations of lists) yield [{ ...instance, orientations }, program];
  }
}

function* everySeating(part: Enumeration, choice: AlgorithmChoice): Generator<VerifyCase> {
  const { agents = 1, seed } = part;
  for (const [tiles, target, facts] of everyPairOfShapes(part, choice)) {
    const fits = agents <= tiles.length;
    const program = fits
      ? programFor(choice, agents > 1 ? { ...facts, agents } : facts)
      : undefined;
    for (const agent of tiles) {
      if (agents === 1 || !fits) {
        yield [{ tiles, target, agent }, program];
        continue;
      }
      // The others all start alike, so it does not matter which of them takes which seat.
      const vacant = tiles.filter((tile) => tile !== agent);
      for (const others of subsets(vacant, agents - 1))
        yield [{ tiles, target, agent, agents: [agent, ...others], seed }, program];
    }
  }
}

function* everyPairOfShapes(
  { size, targetIndex, splitOverlaps }: Enumeration,
  choice: AlgorithmChoice,
): Generator<[tiles: readonly Node[], target: readonly Node[], Facts]> {
  const target = allShapes(size)[targetIndex] ?? [];
  if (!needsTarget(choice)) return yield [target, [], bareFacts(size)];
  const shape = new Shape(target);
  const { n, holes, bottlenecks } = targetFacts(shape);
  for (const tiles of allInitialShapes(target)) {
    const { m, overlapParts } = overlapFacts(tiles, shape);
    if (overlapParts.length > 1 && !splitOverlaps) continue;
    yield [tiles, target, { n, m, holes, bottlenecks, overlapParts }];
  }
}

function subsets(nodes: readonly Node[], size: number): Node[][] {
  if (size === 0) return [[]];
  return nodes.flatMap((first, index) =>
    subsets(nodes.slice(index + 1), size - 1).map((rest) => [first, ...rest]),
  );
}

/** Each instance depends on the seed and its own index alone, however the work is divided. */
export function* randomCases(draw: Draw, choice: AlgorithmChoice): Generator<VerifyCase> {
  for (let index = draw.from; index < draw.to; index++) {
    yield admittedCase(draw, choice, randomAt(draw.seed, index));
  }
}

/** The source of choices for one numbered piece of a seeded verification. */
export function randomAt(seed: number, index: number): Random {
  return new Random((Math.imul(seed + 1, 0x9e3779b1) + index) >>> 0);
}

function admittedCase(
  { families, minTiles, maxTiles, algorithm, agents = 1 }: Draw,
  choice: AlgorithmChoice,
  random: Random,
): VerifyCase {
  let areAllBare = true;
  for (let draws = 0; draws < DRAWS_FOR_ONE_ADMITTED; draws++) {
    const family = random.pick(families);
    const tiles = random.between(minTiles ?? minTilesOf(family), maxTiles);
    const drawn = generateFrom(family, { tiles, seed: random.between(0, MAX_SEED) });
    areAllBare &&= isBare(drawn);
    const runsAsItIs = typeof family !== 'string' || needsTarget(choice) || isBare(drawn);
    const shape = runsAsItIs ? drawn : bareShapeOf(drawn, random);
    if (shape.tiles.length < agents) continue;
    const instance = agents > 1 ? seatAgents(shape, agents, random.between(0, MAX_SEED)) : shape;
    const program = programFor(choice, factsOf(instance));
    if (program) return [{ seed: random.between(0, MAX_SEED), ...instance }, program];
  }
  const names = families.map((family) => (typeof family === 'string' ? family : family.name));
  const team = agents > 1 ? ` with ${agents} agents on up to ${maxTiles} tiles` : '';
  const why = areAllBare && needsTarget(choice) ? `: ${BARE_SHAPES_NEED_A_GOAL}` : '';
  throw new InputError(`${algorithm} admits no instances of ${names.join(', ')}${team}${why}`);
}

/** In a built-in family, targets and tiles differ in kind, so either may serve as the shape. */
function bareShapeOf({ tiles, target }: Instance, random: Random): Instance {
  const shape = random.pick([tiles, target]);
  return { tiles: shape, target: [], agent: random.pick(shape) };
}
