import type { AnyStateMachine } from 'xstate';
import { type AlgorithmChoice, whyNotAdmitted } from '../algorithms/choose.ts';
import { isMeantFor } from '../engine/program/claims.ts';
import type { Program } from '../engine/program/program.ts';
import { Grid } from '../environment/grid.ts';
import { factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { type RunSettings, withSettings } from '../instances/run-settings.ts';
import { emptyTally, type Tally } from './tally.ts';
import {
  failureOf,
  instanceToKeep,
  isRejection,
  type TrialOptions,
  type TrialResult,
  trial,
} from './trial.ts';
import { worstOfBoth } from './worst.ts';

/** What holds for every instance of a verification. */
export interface VerifySettings<TAlgorithm = string | AnyStateMachine>
  extends Pick<RunSettings, 'maxSteps' | 'maxRounds' | 'agents' | 'order'>,
    Pick<TrialOptions, 'maxStates'> {
  /** `auto`, an algorithm's name, the path of a module, or with one worker a machine itself. */
  readonly algorithm: TAlgorithm;
}

/** Runs instances one after the other, and keeps their tally. */
export class Verifier {
  readonly tally: Tally;
  readonly #choice: AlgorithmChoice;
  readonly #agents: number;
  readonly #runSettings: RunSettings | undefined;
  readonly #options: TrialOptions;

  constructor(choice: AlgorithmChoice, settings: VerifySettings) {
    const { maxSteps, maxRounds, maxStates, order, agents = 1 } = settings;
    this.tally = emptyTally(choice, maxStates !== undefined);
    this.#choice = choice;
    this.#agents = agents;
    const hasSettings = (maxSteps ?? maxRounds ?? order) !== undefined;
    this.#runSettings = hasSettings ? { maxSteps, maxRounds, order } : undefined;
    // The runs are so short that a new grid for each would cost a third of the time.
    this.#options = { maxStates, grid: new Grid() };
  }

  /** Runs an instance and says how it ended, or skips it if it is not admitted. */
  check(given: Instance, program: Program | undefined): TrialResult | undefined {
    const { tally } = this;
    tally.instances++;
    if (!program || !isMeantFor(program, given)) {
      tally.skipped++;
      tally.whySkipped ??=
        this.#agents > given.tiles.length
          ? 'it has fewer tiles than agents'
          : whyNotAdmitted(this.#choice, factsOf(given));
      return undefined;
    }
    const instance = this.#runSettings ? withSettings(given, this.#runSettings) : given;
    const result = trial(program, instance, this.#options);
    const { outcome, exit } = result;
    if (tally.answers && exit !== undefined) tally.answers[exit] = (tally.answers[exit] ?? 0) + 1;
    if (outcome === 'solved') this.#noteSolved(program, instance, result);
    else if (outcome === 'undecided') tally.undecided = (tally.undecided ?? 0) + 1;
    else if (outcome === 'stallable') {
      tally.stallable = (tally.stallable ?? 0) + 1;
      tally.stall ??= failureOf(program, instance, result);
    } else {
      tally.failures++;
      if (!tally.failure || isRejection(result))
        tally.failure = failureOf(program, instance, result);
    }
    return result;
  }

  #noteSolved(program: Program, instance: Instance, result: TrialResult): void {
    const { steps } = result;
    const { worst = [] } = this.tally;
    const n = instance.tiles.length;
    if (steps === undefined || worst.some((run) => run.n === n && run.steps >= steps)) return;
    const run = { n, steps, instance: instanceToKeep(program, instance, result) };
    this.tally.worst = worstOfBoth(worst, [run]);
  }
}
