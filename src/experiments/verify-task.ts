import type { AnyStateMachine } from 'xstate';
import { whyNotAdmitted } from '../algorithms/choose.ts';
import { Grid } from '../environment/grid.ts';
import { factsOf } from '../instances/facts.ts';
import type { FamilyFunction } from '../instances/generators/own-family.ts';
import { type RunSettings, withSettings } from '../instances/run-settings.ts';
import { loadAlgorithm } from '../modules/load-algorithm.ts';
import { loadFamilies } from '../modules/load-family.ts';
import { emptyTally, type Tally } from './tally.ts';
import { failureOf, isRejection, type TrialOptions, trial } from './trial.ts';
import { type Draw, type Enumeration, everyCase, randomCases } from './verify-cases.ts';

/** What holds for every instance of a verification. */
export interface VerifySettings<TAlgorithm = string | AnyStateMachine>
  extends Pick<RunSettings, 'maxSteps' | 'maxRounds' | 'agents' | 'order'>,
    Pick<TrialOptions, 'maxStates'> {
  /** `auto`, an algorithm's name, the path of a module, or with one worker a machine itself. */
  readonly algorithm: TAlgorithm;
}

/** A piece of a verification that one worker does at a time. */
export type VerifyTask = VerifySettings & (Enumeration | Draw<string | FamilyFunction>);

export async function verifyTask(task: VerifyTask): Promise<Tally> {
  const { maxSteps, maxRounds, maxStates, order, agents = 1 } = task;
  const choice = await loadAlgorithm(task.algorithm);
  const tally = emptyTally(choice, maxStates !== undefined);
  const { answers } = tally;
  const cases =
    'size' in task
      ? everyCase(task, choice)
      : randomCases({ ...task, families: await loadFamilies(task.families) }, choice);
  // The runs are so short that a new grid for each would cost a third of the time.
  const options = { maxStates, grid: new Grid() };
  const hasSettings = (maxSteps ?? maxRounds ?? order) !== undefined;
  for (const [given, program] of cases) {
    tally.instances++;
    if (!program) {
      tally.skipped++;
      tally.whySkipped ??=
        agents > given.tiles.length
          ? 'it has fewer tiles than agents'
          : whyNotAdmitted(choice, factsOf(given));
      continue;
    }
    const instance = hasSettings ? withSettings(given, { maxSteps, maxRounds, order }) : given;
    const result = trial(program, instance, options);
    const { outcome, exit } = result;
    if (answers && exit !== undefined) answers[exit] = (answers[exit] ?? 0) + 1;
    if (outcome === 'undecided' || outcome === 'stallable')
      tally[outcome] = (tally[outcome] ?? 0) + 1;
    else if (outcome !== 'solved') tally.failures++;
    if (outcome === 'solved' || outcome === 'undecided') continue;
    const failure = failureOf(program, instance, result);
    // Refusing a machine anew on each instance could take hours.
    if (isRejection(failure)) return { ...tally, failure };
    tally[outcome === 'stallable' ? 'stall' : 'failure'] ??= failure;
  }
  return tally;
}
