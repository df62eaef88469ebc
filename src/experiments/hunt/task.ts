import type { AlgorithmChoice } from '../../algorithms/choose.ts';
import { hasSplitOverlap } from '../../instances/facts.ts';
import type { Random } from '../../instances/generators/random.ts';
import type { Instance } from '../../instances/instance.ts';
import { loadAlgorithm } from '../../modules/load-algorithm.ts';
import type { Tally } from '../tally.ts';
import { programOn } from '../trial.ts';
import { Verifier, type VerifySettings } from '../verifier.ts';
import { randomAt, type VerifyCase } from '../verify-cases.ts';
import { type VerifyTask, verifyTask } from '../verify-task.ts';
import { longestOf, type WorstRun } from '../worst.ts';
import { smallChange } from './small-change.ts';

/** A series of small changes to one instance. */
interface Climb extends VerifySettings {
  readonly parent: WorstRun;
  readonly seed: number;
  /** The numbers of its runs within the hunt. */
  readonly from: number;
  readonly to: number;
  /** A change that loses this share of the steps is still kept about one time in three. */
  readonly tolerance: number;
  readonly splitOverlaps?: boolean;
}

/** A hunt begins by drawing instances, as a random verification does. */
export type HuntTask = Climb | VerifyTask;

export interface HuntResult {
  readonly tally: Tally;
  /** The solved run from which the hunt can go on. */
  readonly reached: WorstRun | undefined;
}

/** If so many changes in a row are invalid or not admitted, the run is counted as skipped. */
const CHANGES_FOR_ONE_ADMITTED = 200;

export async function huntTask(task: HuntTask): Promise<HuntResult> {
  if ('parent' in task) return climb(task, await loadAlgorithm(task.algorithm));
  const tally = await verifyTask(task);
  return { tally, reached: longestOf(tally.worst) };
}

/** Simulated annealing: it keeps a change that adds steps, and by chance one that loses a few. */
function climb(task: Climb, choice: AlgorithmChoice): HuntResult {
  const verifier = new Verifier(choice, task);
  const random = randomAt(task.seed, task.from);
  const maySplit = task.splitOverlaps || hasSplitOverlap(task.parent.instance);
  let reached = task.parent;
  for (let run = task.from; run < task.to && !verifier.tally.failure; run++) {
    const [instance, program] = admittedChange(reached.instance, choice, maySplit, random);
    const steps = verifier.check(instance, program)?.steps;
    if (steps === undefined) continue;
    const chance = ((steps + 1) / (reached.steps + 1)) ** (1 / task.tolerance);
    if (random.percent(100 * chance)) reached = { ...reached, steps, instance };
  }
  return { tally: verifier.tally, reached };
}

function admittedChange(
  parent: Instance,
  choice: AlgorithmChoice,
  maySplit: boolean,
  random: Random,
): VerifyCase {
  for (let changes = 0; changes < CHANGES_FOR_ONE_ADMITTED; changes++) {
    const instance = smallChange(parent, random);
    const program = (maySplit || !hasSplitOverlap(instance)) && programOn(choice, instance);
    if (program) return [instance, program];
  }
  return [parent, undefined];
}
