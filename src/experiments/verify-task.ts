import type { AnyStateMachine } from 'xstate';
import { type AlgorithmChoice, needsTarget, programFor } from '../algorithms/choose.ts';
import type { Program } from '../engine/program.ts';
import type { Ending } from '../engine/simulation.ts';
import { Grid } from '../environment/grid.ts';
import { InputError } from '../errors.ts';
import { allInitialShapes, allShapes } from '../instances/enumerate.ts';
import { bareFacts, factsOf, overlapFacts, targetFacts } from '../instances/facts.ts';
import { type FamilyName, minTilesOf } from '../instances/generators/families.ts';
import { generateFrom } from '../instances/generators/generate.ts';
import type { FamilyFunction, OwnFamily } from '../instances/generators/own-family.ts';
import { MAX_SEED, Random } from '../instances/generators/random.ts';
import { type Instance, isBare } from '../instances/instance.ts';
import { Shape } from '../lattice/shape.ts';
import { loadAlgorithm } from '../modules/load-algorithm.ts';
import { loadFamilies } from '../modules/load-family.ts';
import { type AnswerCounts, noAnswersYet } from './answer-counts.ts';
import { trial } from './trial.ts';

/** A piece of a verification that one worker does at a time. */
export type VerifyTask = {
  readonly algorithm: string | AnyStateMachine;
  readonly maxSteps?: number;
} & (
  | { readonly size: number; readonly targetIndex: number; readonly splitOverlaps: boolean }
  | {
      readonly seed: number;
      readonly from: number;
      readonly to: number;
      readonly maxTiles: number;
      readonly families: readonly (string | FamilyFunction)[];
    }
);

export interface Tally {
  /** All instances, the skipped ones included. */
  instances: number;
  /** Those that the algorithm does not admit. */
  skipped: number;
  failures: number;
  /** For a machine with several final states, the runs that halted in each. */
  answers?: AnswerCounts;
  /** The rejection that ended the work, or else the first failure. */
  example?: Failure;
}

/** An instance that is not solved, and how its run ends. */
export interface Failure {
  readonly instance: Instance;
  readonly outcome: string;
  /** The final state, if the machine halted. */
  readonly exit?: string;
  readonly error?: string;
}

/**
 * Whether the machine threw or was refused. That ends a verification, since it is bad input, and
 * refusing a machine anew on each instance could take hours.
 *
 * @example
 * isRejection(report.failure);
 */
export function isRejection(failure: Failure | undefined): boolean {
  return failure?.outcome === 'rejected';
}

/**
 * What a report keeps of a run that is not solved.
 *
 * @example
 * failureOf(instance, trial(program, instance));
 */
export function failureOf(instance: Instance, { outcome, exit, error }: Ending): Failure {
  return { instance, outcome, ...(exit !== undefined && { exit }), error };
}

type Case = readonly [Instance, Program | undefined];

type Draw = Omit<Extract<VerifyTask, { seed: number }>, 'families'> & {
  readonly families: readonly (FamilyName | OwnFamily)[];
};

const DRAWS_FOR_ONE_ADMITTED = 500;

export async function verifyTask(task: VerifyTask): Promise<Tally> {
  const choice = await loadAlgorithm(task.algorithm);
  const answers = noAnswersYet(choice);
  const tally: Tally = { instances: 0, skipped: 0, failures: 0, answers };
  const cases =
    'size' in task
      ? everyCase(task, choice)
      : randomCases({ ...task, families: await loadFamilies(task.families) }, choice);
  // The runs are so short that a new grid for each would cost a third of the time.
  const options = { maxSteps: task.maxSteps, grid: new Grid() };
  for (const [instance, program] of cases) {
    tally.instances++;
    const ending = program && trial(program, instance, options);
    if (answers && ending?.exit !== undefined)
      answers[ending.exit] = (answers[ending.exit] ?? 0) + 1;
    if (!ending) tally.skipped++;
    else if (ending.outcome !== 'solved') {
      tally.failures++;
      const failure = failureOf(instance, ending);
      if (isRejection(failure)) return { ...tally, example: failure };
      tally.example ??= failure;
    }
  }
  return tally;
}

function* everyCase(
  { size, targetIndex, splitOverlaps }: Extract<VerifyTask, { size: number }>,
  choice: AlgorithmChoice,
): Generator<Case> {
  const target = allShapes(size)[targetIndex] ?? [];
  if (!needsTarget(choice)) {
    const program = programFor(choice, bareFacts(size));
    for (const agent of target) yield [{ tiles: target, target: [], agent }, program];
    return;
  }
  const shape = new Shape(target);
  const { n, holes, bottlenecks } = targetFacts(shape);
  for (const tiles of allInitialShapes(target)) {
    const { m, overlapParts } = overlapFacts(tiles, shape);
    if (overlapParts.length > 1 && !splitOverlaps) continue;
    const program = programFor(choice, { n, m, holes, bottlenecks, overlapParts });
    for (const agent of tiles) yield [{ tiles, target, agent }, program];
  }
}

/** Each instance depends on the seed and its own index alone, however the work is divided. */
function* randomCases(task: Draw, choice: AlgorithmChoice) {
  for (let index = task.from; index < task.to; index++) {
    const random = new Random((Math.imul(task.seed + 1, 0x9e3779b1) + index) >>> 0);
    yield admittedCase(task, choice, random);
  }
}

function admittedCase(
  { families, maxTiles, algorithm }: Draw,
  choice: AlgorithmChoice,
  random: Random,
): Case {
  for (let draws = 0; draws < DRAWS_FOR_ONE_ADMITTED; draws++) {
    const family = random.pick(families);
    const tiles = random.between(minTilesOf(family), maxTiles);
    const drawn = generateFrom(family, { tiles, seed: random.between(0, MAX_SEED) });
    const instance = needsTarget(choice) || isBare(drawn) ? drawn : bareShapeOf(drawn, random);
    const program = programFor(choice, factsOf(instance));
    if (program) return [instance, program];
  }
  const names = families.map((family) => (typeof family === 'string' ? family : family.name));
  throw new InputError(`${algorithm} admits no instances of ${names.join(', ')}`);
}

/** Targets and tiles differ in kind, so either may serve as the shape. */
function bareShapeOf({ tiles, target }: Instance, random: Random): Instance {
  const shape = random.pick([tiles, target]);
  return { tiles: shape, target: [], agent: random.pick(shape) };
}
