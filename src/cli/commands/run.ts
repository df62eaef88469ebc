import { Command, Option } from 'commander';
import { ALGORITHMS } from '../../algorithms/built-in.ts';
import type { AlgorithmChoice } from '../../algorithms/choose.ts';
import { startValidRun } from '../../algorithms/run.ts';
import { answerOf } from '../../engine/program/answers.ts';
import { startFor } from '../../engine/program/program.ts';
import { ENGINES, type EngineName, type Run, type RunResult } from '../../engine/run.ts';
import { InputError, isInputError } from '../../errors.ts';
import { factsOf } from '../../instances/facts.ts';
import { type RunSettings, withSettings } from '../../instances/run-settings.ts';
import { findAlgorithm } from '../../modules/load-algorithm.ts';
import {
  agentsOption,
  algorithmOption,
  maxRoundsOption,
  maxStepsOption,
  orderOption,
  seedOption,
} from '../arguments/options.ts';
import { type FileEntry, readInstanceFiles } from '../files/files.ts';
import { ResultLine } from '../summaries/result-line.ts';
import { summariseRun } from '../summaries/run-summary.ts';
import { Progress } from '../terminal/progress.ts';
import { FAILED, note, plural, print, raiseExitCode, warn, write } from '../terminal/terminal.ts';

interface Flags extends RunSettings {
  algorithm: string;
  engine: EngineName;
  json?: true;
  actions?: true;
}

/** Steps between two chances to show progress and to notice Ctrl-C. */
const SLICE = { table: 1 << 20, xstate: 1 << 11 };

export const command = new Command('run')
  .description('solve instances, checking every step')
  .argument('<file...>', 'instance files, folders of them, or - for standard input')
  .addOption(algorithmOption())
  .addOption(
    new Option('--engine <name>', 'both take the same actions').choices(ENGINES).default('table'),
  )
  .option('--json', 'print one JSON line per instance')
  .option('--actions', 'include the actions, one letter a step')
  .addOption(maxStepsOption())
  .addOption(agentsOption())
  .addOption(seedOption())
  .addOption(orderOption())
  .addOption(maxRoundsOption())
  .action(async (files: string[], flags: Flags) => {
    const algorithm = await findAlgorithm(flags.algorithm);
    const caution = ALGORITHMS.find(({ name }) => name === algorithm)?.caution;
    if (caution) note(caution);
    let solved = 0;
    let total = 0;
    for await (const entry of readInstanceFiles(files)) {
      if (await runEntry(entry, algorithm, flags)) solved++;
      total++;
    }
    if (solved < total) raiseExitCode(FAILED);
    if (total > 1 && !flags.json) await print(`${solved} of ${plural(total, 'instance')} solved`);
  });

async function runEntry(
  entry: FileEntry,
  algorithm: AlgorithmChoice,
  flags: Flags,
): Promise<boolean> {
  const { engine, json, actions } = flags;
  const line = json && new ResultLine(actions === true);
  try {
    if (entry.error !== undefined) throw new InputError(entry.error);
    const instance = withSettings({ ...entry.instance, name: entry.name }, flags);
    const recording = line ? { onActions: line.record } : { actions };
    const run = startValidRun(instance, { algorithm, engine, ...recording });
    const result = await finish(run, SLICE[engine], () => line?.flush(run.heading) ?? write(''));
    if (line) await line.end(result);
    else {
      const { simulation } = run;
      const before = startFor(simulation.program, instance);
      const after = () => simulation.world.configuration();
      await print(...summariseRun(result, before, after, answerOf(simulation)));
    }
    return result.outcome === 'solved';
  } catch (error) {
    if (!isInputError(error)) throw error;
    await line?.end(rejection(entry, flags.algorithm, error.message));
    warn(`${entry.source}: ${error.message}`);
    return false;
  }
}

async function finish(run: Run, slice: number, pause: () => Promise<void>): Promise<RunResult> {
  const { simulation, heading } = run;
  const share = heading.goal === undefined;
  const progress = new Progress({ timeLeft: false, share });
  try {
    for (;;) {
      const result = run.advance(slice);
      if (result) return result;
      const status = `${share ? 'of the target tiled, ' : ''}${plural(simulation.steps, 'step')}, ${simulation.phaseOf()}`;
      progress.update(heading.n - simulation.world.demand, heading.n, status);
      await pause();
    }
  } finally {
    await progress.stop();
  }
}

/** The line of an instance that did not run. What is unknown is null. */
function rejection(entry: FileEntry, algorithm: string, error: string) {
  const { n = null, m = null } = entry.error === undefined ? factsOf(entry.instance) : {};
  return {
    name: entry.name,
    n,
    m,
    algorithm: algorithm === 'auto' ? null : algorithm,
    outcome: 'rejected',
    halted: false,
    steps: 0,
    phases: {},
    seconds: 0,
    error,
  };
}
