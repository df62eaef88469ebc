import { Command } from 'commander';
import { ALGORITHM_NAMES } from '../../algorithms/built-in.ts';
import { BARE_SHAPES_NEED_A_GOAL } from '../../algorithms/choose.ts';
import { confirmRows } from '../../compatibility/sweep-files.ts';
import { InputError } from '../../errors.ts';
import type { Shard } from '../../experiments/shard.ts';
import { formatHeader } from '../../experiments/sweep/csv.ts';
import { Journal } from '../../experiments/sweep/journal.ts';
import {
  checkRunCount,
  describeSubject,
  holdsTeam,
  MAX_RUNS,
  recipesOf,
  type Stored,
  type Subject,
  type Supply,
  seedsFrom,
} from '../../experiments/sweep/subjects.ts';
import { effortOf, planSweep, runSweep, type Sweep } from '../../experiments/sweep/sweep.ts';
import { MAX_SEED } from '../../instances/generators/random.ts';
import { MAX_TILES, type Order } from '../../instances/instance.ts';
import { familyOption, listOf, shardOption } from '../arguments/experiment-options.ts';
import {
  maxRoundsOption,
  maxStepsOption,
  orderOption,
  outputOption,
  wholeNumber,
  workersOption,
} from '../arguments/options.ts';
import { causeOf, readInstanceFiles } from '../files/files.ts';
import { concludeSweep, note } from '../summaries/sweep-summary.ts';
import { Progress } from '../terminal/progress.ts';
import { formatCount, plural, stdout, warn, write } from '../terminal/terminal.ts';

interface Flags {
  algorithm?: string[];
  family?: string[];
  tiles?: number[];
  supply?: Supply[];
  repeats?: number;
  seed?: number;
  agents?: number[];
  maxSteps?: number;
  maxRounds?: number;
  order?: Order;
  workers?: number;
  shard?: Shard;
  output?: string;
}

const EXAMPLES = `
Lists take commas. Examples:
  tilewright sweep --family blob,line --tiles 100,200,400 --supply 10,50% --repeats 5 -o runs.csv
  tilewright sweep examples --algorithm auto,counter -o examples.csv`;

export const command = new Command('sweep')
  .description('run algorithms on many instances, and write one CSV row a run')
  .argument('[file...]', 'instance files or folders of them, in place of --family')
  .option(
    '-a, --algorithm <list>',
    `auto (default), ${ALGORITHM_NAMES.join(', ')}, or paths of modules`,
    listOf(String),
  )
  .addOption(familyOption())
  .option('--tiles <list>', 'the values of n', listOf(wholeNumber(2, MAX_TILES)))
  .option('--supply <list>', 'the values of m, or shares of n (default: 50%)', listOf(parseSupply))
  .option(
    '--agents <list>',
    'the values of k, the size of the team',
    listOf(wholeNumber(1, MAX_TILES)),
  )
  .option('--repeats <k>', 'seeds for each combination (default: 1)', wholeNumber(1, MAX_RUNS))
  .option('--seed <s>', 'the first seed (default: 1)', wholeNumber(0, MAX_SEED))
  .addOption(maxStepsOption())
  .addOption(maxRoundsOption())
  .addOption(orderOption())
  .addOption(workersOption())
  .addOption(shardOption())
  .addOption(outputOption('the CSV file to write or resume (default: standard output)'))
  .addHelpText('after', EXAMPLES)
  .action(async (files: string[], flags: Flags) => {
    const {
      algorithm: algorithms = ['auto'],
      agents: teamSizes,
      maxSteps,
      maxRounds,
      order,
      shard,
      output,
    } = flags;
    const subjects = files.length > 0 ? await stored(files, flags) : generated(flags);
    const sweep = await planSweep(
      { algorithms, subjects, teamSizes, maxSteps, maxRounds, order },
      shard,
    );
    const began = performance.now();
    const outcomes = await (output === undefined
      ? toStdout(sweep, flags)
      : toFile(sweep, output, flags));
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    concludeSweep(
      outcomes,
      ` (${seconds} s)${output === undefined ? '' : `; saved as ${output}`}`,
      shard !== undefined,
    );
  });

function generated({ family, tiles, supply, repeats = 1, seed = 1 }: Flags): Subject[] {
  if (!family || !tiles) {
    throw new InputError('say what to sweep: --family and --tiles, or files of instances');
  }
  const supplies = supply ?? [{ percent: 50 }];
  const { recipes, leftOut } = recipesOf({ families: family, tiles, supplies, repeats, seed });
  for (const reason of leftOut) note(`left out: ${reason}`);
  return recipes;
}

async function stored(paths: readonly string[], flags: Flags): Promise<Stored[]> {
  const refuse = (...names: (keyof Flags)[]) => {
    const clash = names.find((flag) => flag in flags);
    if (!clash) return;
    throw new InputError(
      `--${clash} does not go with a file, and "${paths[0]}" is read as one (lists take commas)`,
    );
  };
  refuse('family', 'tiles', 'supply');
  const subjects: Stored[] = [];
  for await (const entry of readInstanceFiles(paths)) {
    const { source, place, name } = entry;
    const where = { file: place ? source.slice(0, -`, ${place}`.length) : source, place, name };
    if (entry.error !== undefined) warn(`${source}: ${entry.error}`);
    subjects.push(
      entry.error === undefined
        ? { ...where, instance: entry.instance }
        : { ...where, error: entry.error },
    );
  }
  // Only a team's run depends on a seed.
  const isSeeded = flags.agents !== undefined || subjects.some(holdsTeam);
  if (!isSeeded) refuse('repeats', 'seed');
  if (subjects.every((subject) => 'error' in subject)) throw new InputError('nothing to run');
  if (!isSeeded) return subjects;
  const { repeats = 1 } = flags;
  checkRunCount(subjects.length * repeats);
  return subjects.flatMap((subject) => {
    const own = 'instance' in subject ? subject.instance.seed : undefined;
    return seedsFrom(flags.seed ?? own ?? 1, repeats).map((seed) => ({ ...subject, seed }));
  });
}

async function toStdout(sweep: Sweep, { workers }: Flags): Promise<string[]> {
  await write(formatHeader(sweep));
  // Rows on a terminal are their own progress.
  return finish(sweep, [], write, { workers, quiet: stdout.isTTY });
}

async function toFile(sweep: Sweep, path: string, { workers }: Flags): Promise<string[]> {
  let journal: Journal | undefined;
  try {
    journal = new Journal(path, sweep);
    const earlier = journal.earlier.map(({ outcome = '' }) => outcome);
    if (earlier.length > 0) {
      note(
        `${path} holds ${formatCount(earlier.length)} of ${plural(sweep.tasks.length, 'run')} already`,
      );
    }
    if (journal.sweep.id !== sweep.id) {
      note(
        `${path} does not record what the module imports, so its runs are done again to check them`,
      );
      await confirmRows(journal.sweep, journal.earlier, path, workers);
    }
    return await finish(journal.sweep, earlier, (line) => journal?.append(line), { workers });
  } catch (error) {
    const isFileFault = error instanceof Error && 'syscall' in error;
    throw isFileFault ? new InputError(`cannot write ${path}: ${causeOf(error)}`) : error;
  } finally {
    journal?.close();
  }
}

/** Does the runs that remain, and returns the outcomes of all. */
async function finish(
  sweep: Sweep,
  earlier: readonly string[],
  save: (line: string) => unknown,
  { workers, quiet }: { workers?: number; quiet?: boolean },
): Promise<string[]> {
  const outcomes = [...earlier];
  const total = sweep.tasks.slice(earlier.length).reduce((sum, task) => sum + effortOf(task), 0);
  const progress = quiet ? undefined : new Progress({ timeLeft: true });
  let done = 0;
  let hasWarned = false;
  let hasSkippedBare = false;
  try {
    for await (const { task, outcome, line, error, lacksTarget } of runSweep(
      sweep,
      earlier.length,
      workers,
    )) {
      await save(line);
      // A machine that throws may do so in every run, and the rows have them all.
      if (outcome === 'rejected' && !('error' in task.subject) && !hasWarned) {
        hasWarned = true;
        warn(`run ${task.run}, ${describeSubject(task.subject)}: ${error}`);
      }
      hasSkippedBare ||= outcome === 'skipped' && task.algorithm === 'auto' && lacksTarget === true;
      outcomes.push(outcome);
      done += effortOf(task);
      progress?.update(
        done,
        total,
        `${formatCount(outcomes.length)} of ${plural(sweep.tasks.length, 'run')}`,
      );
    }
  } finally {
    await progress?.stop();
  }
  if (hasSkippedBare) note(`skipped: ${BARE_SHAPES_NEED_A_GOAL}`);
  return outcomes;
}

function parseSupply(text: string): Supply {
  if (text.endsWith('%')) return { percent: wholeNumber(1, 99)(text.slice(0, -1)) };
  return { m: wholeNumber(0, MAX_TILES)(text) };
}
