import { existsSync } from 'node:fs';
import { Command, Option } from 'commander';
import { InputError } from '../../errors.ts';
import {
  MAX_EXHAUSTIVE_SIZE,
  type VerifyPlan,
  type VerifyReport,
  verify,
} from '../../experiments/verify.ts';
import { pictureRows } from '../../instances/formats/picture.ts';
import { formatInstance } from '../../instances/formats/write.ts';
import { FAMILY_NAMES, type FamilyName } from '../../instances/generators/families.ts';
import { MAX_SEED } from '../../instances/generators/random.ts';
import { MAX_TILES } from '../../instances/instance.ts';
import { writeNewFile } from '../files.ts';
import {
  algorithmOption,
  forceOption,
  maxStepsOption,
  wholeNumber,
  workersOption,
} from '../options.ts';
import { Progress } from '../progress.ts';
import {
  colours,
  FAILED,
  formatCount,
  plural,
  print,
  printable,
  printJson,
  raiseExitCode,
} from '../terminal.ts';

interface Flags {
  algorithm: string;
  exhaustive?: number;
  splitOverlaps?: true;
  random?: number;
  seed: number;
  maxTiles: number;
  family?: FamilyName[];
  maxSteps?: number;
  workers?: number;
  output?: string;
  force?: true;
  json?: true;
}

export const command = new Command('verify')
  .description('run an algorithm on all small instances, or on many random ones')
  .addOption(
    new Option('--exhaustive <n>', 'every target, initial shape and start with up to n tiles')
      .argParser(wholeNumber(2, MAX_EXHAUSTIVE_SIZE))
      .conflicts(['random', 'seed', 'maxTiles', 'family']),
  )
  .addOption(
    new Option('--split-overlaps', 'with --exhaustive, also disconnected overlaps').conflicts(
      'random',
    ),
  )
  .option(
    '--random <count>',
    'this many random instances that the algorithm admits',
    wholeNumber(1, 1e8),
  )
  .option('--seed <s>', 'the seed of the random instances', wholeNumber(0, MAX_SEED), 1)
  .option(
    '--max-tiles <n>',
    'the size of the largest random instance',
    wholeNumber(2, MAX_TILES),
    120,
  )
  .addOption(
    new Option('--family <name...>', 'draw from these families only').choices(FAMILY_NAMES),
  )
  .addOption(algorithmOption())
  .addOption(maxStepsOption())
  .addOption(workersOption())
  .option('-o, --output <file>', 'where to save a failure (default: a new failure-N.json)')
  .addOption(forceOption())
  .option('--json', 'print the report as JSON')
  .action(async (flags: Flags) => {
    const plan = planOf(flags);
    if (flags.output !== undefined && !flags.force && existsSync(flags.output)) {
      throw new InputError(`${flags.output} exists already (add --force to overwrite it)`);
    }
    const began = performance.now();
    const progress = new Progress({ timeLeft: true });
    const report = await verify(plan, {
      workers: flags.workers,
      onProgress: (done, total, { instances, failures }) =>
        progress.update(
          done,
          total,
          `${plural(instances, 'instance')}, ${formatCount(failures)} failed`,
        ),
    }).finally(() => progress.stop());
    const seconds = (performance.now() - began) / 1000;

    const file = report.failure && (flags.output ?? unusedFailureFile());
    await (flags.json
      ? printJson({ algorithm: plan.algorithm, ...report, file, seconds })
      : print(...describe(report, seconds, file)));
    if (!report.failure || !file) return;
    raiseExitCode(FAILED);
    writeNewFile(file, formatInstance(report.failure.instance), flags.force);
  });

function planOf({
  algorithm,
  maxSteps,
  exhaustive,
  splitOverlaps,
  random,
  seed,
  maxTiles,
  family,
}: Flags): VerifyPlan {
  if (exhaustive !== undefined) return { algorithm, maxSteps, exhaustive, splitOverlaps };
  if (random !== undefined)
    return { algorithm, maxSteps, random, seed, maxTiles, families: family };
  throw new InputError('say what to verify: --exhaustive N or --random COUNT');
}

function unusedFailureFile(): string {
  for (let number = 1; ; number++) {
    if (!existsSync(`failure-${number}.json`)) return `failure-${number}.json`;
  }
}

function describe(
  { instances, skipped, failures, failure }: VerifyReport,
  seconds: number,
  file = '',
) {
  const ink = failures > 0 ? colours.red : colours.green;
  const notAdmitted = skipped > 0 ? `, ${formatCount(skipped)} of them not admitted` : '';
  const headline = `${plural(instances, 'instance')}${notAdmitted}: ${ink(plural(failures, 'failure'))}`;
  const lines = [`${headline} (${seconds.toFixed(1)} s)`];
  if (!failure) return lines;
  return [
    ...lines,
    '',
    `The first, shrunk to ${plural(failure.instance.tiles.length, 'tile')} and saved as ${file}:`,
    '',
    ...pictureRows(failure.instance).map((row) => `  ${row}`),
    '',
    `${failure.outcome}: ${printable(failure.error ?? '')}`,
  ];
}
