import { setImmediate } from 'node:timers/promises';
import { type AlgorithmChoice, chooseProgram } from '../../algorithms/choose.ts';
import type { Program } from '../../engine/program/program.ts';
import { Run, type RunResult } from '../../engine/run.ts';
import type { Outcome } from '../../engine/simulation/ending.ts';
import { InputError, isInputError } from '../../errors.ts';
import { factsOf } from '../../instances/facts.ts';
import { generateFrom } from '../../instances/generators/generate.ts';
import type { Instance, Order } from '../../instances/instance.ts';
import { withSettings } from '../../instances/run-settings.ts';
import { loadAlgorithm } from '../../modules/load-algorithm.ts';
import { loadFamily } from '../../modules/load-family.ts';
import { loadModule } from '../../modules/load-module.ts';
import { isModulePath } from '../../modules/module-path.ts';
import type { Subject } from './subjects.ts';

export interface SweepTask {
  /** Its place in the whole sweep, from 1. */
  readonly run: number;
  readonly algorithm: string;
  /** The paths of all the sweep's modules. */
  readonly modules: readonly string[];
  readonly subject: Subject;
  /** Set if the algorithm sees no target, so that the run has no m. */
  readonly isBare?: boolean;
  readonly maxSteps?: number;
  /** k. More agents are seated, from the subject's seed, until there are so many. */
  readonly agents?: number;
  readonly maxRounds?: number;
  readonly order?: Order;
}

/** What became of a task. It holds no timing, so it depends on the task alone. */
export interface Measurement {
  /** The one that ran, or was to run. */
  readonly algorithm?: string;
  readonly name?: string;
  readonly n?: number;
  readonly m?: number;
  /** `skipped` if there is no such instance, or the algorithm does not admit it. */
  readonly outcome: Outcome | 'skipped';
  readonly halted?: boolean;
  readonly exit?: string;
  readonly steps?: number;
  /** Set if the instance is a bare shape. */
  readonly lacksTarget?: boolean;
  readonly agents?: number;
  readonly order?: Order;
  readonly rounds?: number;
  readonly phases?: Readonly<Record<string, number>>;
  readonly subphases?: RunResult['subphases'];
  readonly error?: string;
}

/** Steps between two chances to notice Ctrl-C, where the main thread does the work. */
const SLICE = 1 << 22;

export async function sweepTask(task: SweepTask): Promise<Measurement> {
  // A thread that loaded a module only when its turn came might get a version edited since.
  for (const path of task.modules) await loadModule(path);
  const choice = await loadAlgorithm(task.algorithm);
  const { program, instance, ...known } = await prepare(task, choice);
  if (!program || !instance) return known;
  const algorithm = known.algorithm ?? program.name;
  try {
    const { maxSteps, maxRounds } = task;
    const run = new Run(program, instance, { maxSteps, maxRounds });
    const { outcome, halted, exit, steps, rounds, phases, subphases, error } = await finish(run);
    return { ...known, algorithm, outcome, halted, exit, steps, rounds, phases, subphases, error };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { ...known, algorithm, outcome: 'rejected', error: error.message };
  }
}

async function finish(run: Run): Promise<RunResult> {
  for (;;) {
    const result = run.advance(SLICE);
    if (result) return result;
    await setImmediate();
  }
}

/** What is known before the first step. The task is skipped unless there is a program to run. */
async function prepare(
  { subject, algorithm, agents, order }: SweepTask,
  choice: AlgorithmChoice,
): Promise<Measurement & { program?: Program; instance?: Instance }> {
  let known: Measurement = { outcome: 'skipped', ...(choice !== 'auto' && { algorithm }) };
  if ('error' in subject) return { ...known, outcome: 'rejected', error: subject.error };
  try {
    const drawn =
      'instance' in subject
        ? subject.instance
        : generateFrom(await loadFamily(subject.family), {
            ...subject,
            tiles: subject.n,
            supply: subject.m,
          });
    const given = factsOf(drawn);
    // The header is written before any instance is drawn, and has no columns for a team.
    if (given.agents && agents === undefined && 'family' in subject) {
      throw new InputError(`the family ${subject.family} returns a team, so give --agents too`);
    }
    const size = agents ?? given.agents ?? 1;
    known = {
      ...known,
      name: drawn.name,
      n: given.n,
      m: given.m,
      lacksTarget: given.isBare,
      agents: size,
      order: order ?? drawn.order ?? 'random',
    };
    const instance = withSettings(drawn, { agents: size, seed: subject.seed, order });
    const facts = size > 1 ? { ...given, agents: size } : given;
    return { ...known, instance, program: chooseProgram(choice, instance, facts) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A built-in family may have no such instance, but a user's family has a fault.
    const isFault = known.n === undefined && 'family' in subject && isModulePath(subject.family);
    return { ...known, ...(isFault && { outcome: 'rejected' }), error: error.message };
  }
}
