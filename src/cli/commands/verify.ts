import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { Command, Option } from 'commander';
import { withoutImports } from '../../compatibility/fingerprints.ts';
import { confirmCounts } from '../../compatibility/verify-shards.ts';
import { DEFAULT_MAX_STATES, MAX_STATES } from '../../engine/schedules/every-schedule.ts';
import { InputError } from '../../errors.ts';
import { DEFAULT_HUNT_TILES } from '../../experiments/hunt/hunt.ts';
import { describeShard, type Shard } from '../../experiments/shard.ts';
import {
  defaultMaxTiles,
  MAX_EXHAUSTIVE_SIZE,
  MAX_RANDOM_COUNT,
  type VerifyPlan,
  type VerifyReport,
  verifyPlan,
} from '../../experiments/verify.ts';
import { MAX_SEED } from '../../instances/generators/random.ts';
import { MAX_TILES, type Order } from '../../instances/instance.ts';
import { loadAlgorithm } from '../../modules/load-algorithm.ts';
import { loadFamilies } from '../../modules/load-family.ts';
import { familyOption, shardOption } from '../arguments/experiment-options.ts';
import {
  agentsOption,
  algorithmOption,
  forceOption,
  maxRoundsOption,
  maxStepsOption,
  orderOption,
  outputOption,
  wholeNumber,
  workersOption,
} from '../arguments/options.ts';
import { checkWritable, readWith, writeNewFile } from '../files/files.ts';
import { concludeVerification, headline, raiseExitCodeFor } from '../summaries/verify-summary.ts';
import { interruption } from '../terminal/interruption.ts';
import { Progress } from '../terminal/progress.ts';
import { formatCount, note, plural, print, printable, printJson } from '../terminal/terminal.ts';

interface Flags {
  algorithm: string;
  exhaustive?: number;
  splitOverlaps?: true;
  random?: number;
  hunt?: number;
  seed?: number;
  maxTiles?: number;
  family?: string[];
  maxSteps?: number;
  agents?: number;
  order?: Order;
  maxRounds?: number;
  everySchedule?: true;
  maxStates?: number;
  workers?: number;
  shard?: Shard;
  output?: string;
  force?: true;
  json?: true;
}

export const command = new Command('verify')
  .description(
    'run an algorithm on all small instances or on many random ones, or hunt for its worst',
  )
  .addOption(
    new Option('--exhaustive <n>', 'every target, initial shape and start with up to n tiles')
      .argParser(wholeNumber(1, MAX_EXHAUSTIVE_SIZE))
      .conflicts(['random', 'maxTiles', 'family']),
  )
  .addOption(
    new Option(
      '--split-overlaps',
      'with --exhaustive or --hunt, also disconnected overlaps',
    ).conflicts('random'),
  )
  .option('--random <count>', 'this many random instances', wholeNumber(1, MAX_RANDOM_COUNT))
  .addOption(
    new Option(
      '--hunt <runs>',
      'search in this many runs for a failure, or else for the most steps',
    )
      .argParser(wholeNumber(1, MAX_RANDOM_COUNT))
      .conflicts(['exhaustive', 'random', 'everySchedule', 'shard']),
  )
  .option(
    '--seed <s>',
    "the seed of the random instances, and of a team's order of turns (default: 1)",
    wholeNumber(0, MAX_SEED),
  )
  .option(
    '--max-tiles <n>',
    `the size of the largest random instance (default: 120, or 6 with --every-schedule; at least twice the agents), or of a hunt's instances (default: ${DEFAULT_HUNT_TILES})`,
    wholeNumber(2, MAX_TILES),
  )
  .addOption(familyOption())
  .addOption(algorithmOption())
  .addOption(maxStepsOption())
  .addOption(agentsOption())
  .addOption(orderOption())
  .addOption(maxRoundsOption())
  .addOption(
    new Option('--every-schedule', "explore every order of a team's turns").conflicts([
      'maxSteps',
      'maxRounds',
      'order',
    ]),
  )
  .option(
    '--max-states <n>',
    `with --every-schedule, an instance with more states is undecided (default: ${formatCount(DEFAULT_MAX_STATES)})`,
    wholeNumber(1, MAX_STATES),
  )
  .addOption(workersOption())
  .addOption(shardOption())
  .addOption(
    outputOption(
      "where to save a failure (default: a new failure-N.json) or a hunt's worst instance (worst-N.json), or with --shard the shard's report",
    ),
  )
  .addOption(forceOption())
  .option('--json', 'print the report as JSON')
  .action(async (flags: Flags) => {
    const plan = planOf(flags);
    if (flags.shard) return verifyShard(plan, flags.shard, flags);
    checkWritable(flags.output, flags.force);
    const began = performance.now();
    const signal = 'hunt' in plan ? interruption() : undefined;
    const report = await verifyWithProgress(plan, flags, signal);
    const seconds = (performance.now() - began) / 1000;
    await concludeVerification(
      { algorithm: plan.algorithm, ...report, ...(signal?.aborted && { interrupted: true }) },
      flags,
      seconds,
    );
  });

/** A shard's report is JSON for `merge`. One that is in the output file already is not done again. */
async function verifyShard(plan: VerifyPlan, shard: Shard, flags: Flags): Promise<void> {
  const { output, force, json } = flags;
  const { parseVerifyShard, shardHeading } = await import('../../experiments/verify-shard.ts');
  await loadAlgorithm(plan.algorithm);
  await loadFamilies(flags.family ?? []);
  const heading = await shardHeading(plan, shard);
  let report: VerifyReport | undefined;
  if (output !== undefined && !force && existsSync(output)) {
    const saved = await readWith(output, parseVerifyShard).catch(() => undefined);
    const isLabelled = (verification: string) =>
      isDeepStrictEqual({ ...saved, ...heading, verification }, saved);
    if (isLabelled(heading.verification)) report = saved;
    else if (saved && isLabelled(withoutImports(heading.verification))) {
      note(`${output} does not record what the module imports, so it is done again to check it`);
      confirmCounts(saved, await verifyWithProgress(plan, flags), output);
      report = saved;
    }
  }
  if (!report) {
    checkWritable(output, force);
    report = { ...heading, ...(await verifyWithProgress(plan, flags)) };
    if (output !== undefined) writeNewFile(output, `${JSON.stringify(report)}\n`, force);
  }
  raiseExitCodeFor(report);
  if (json || output === undefined) return printJson(report);
  await print(`shard ${describeShard(shard)}, ${headline(report)}; saved as ${printable(output)}`);
}

function verifyWithProgress(
  plan: VerifyPlan,
  { workers, shard }: Flags,
  signal?: AbortSignal,
): Promise<VerifyReport> {
  const progress = new Progress({ timeLeft: true });
  return verifyPlan(plan, {
    workers,
    shard,
    signal,
    onProgress: (done, total, { instances, failures, worst }) =>
      progress.update(
        done,
        total,
        `${plural(instances, 'instance')}, ${'hunt' in plan ? `up to ${plural(worst?.at(-1)?.steps ?? 0, 'step')}` : `${formatCount(failures)} failed`}`,
      ),
  }).finally(() => progress.stop());
}

/** A shard's fingerprint covers the plan, so a flag that is not given must leave no trace in it. */
function planOf(flags: Flags): VerifyPlan {
  const { algorithm, maxSteps, agents, maxRounds, everySchedule, exhaustive, random, seed } = flags;
  if (!everySchedule && flags.maxStates !== undefined)
    throw new InputError('--max-states needs --every-schedule');
  const maxStates = everySchedule && (flags.maxStates ?? DEFAULT_MAX_STATES);
  const settings = { algorithm, maxSteps, agents, maxRounds, maxStates, order: flags.order };
  const { hunt, splitOverlaps, family: families } = flags;
  if (hunt !== undefined) {
    const { maxTiles = DEFAULT_HUNT_TILES } = flags;
    return { ...settings, hunt, seed: seed ?? 1, maxTiles, families, splitOverlaps };
  }
  if (exhaustive !== undefined) {
    if (seed !== undefined && (agents === undefined || everySchedule))
      throw new InputError(
        '--seed cannot be used with --exhaustive, except for the rounds of --agents',
      );
    return { ...settings, exhaustive, splitOverlaps, seed };
  }
  if (random === undefined)
    throw new InputError('say what to verify: --exhaustive N, --random COUNT or --hunt RUNS');
  const { maxTiles = defaultMaxTiles(settings) } = flags;
  return { ...settings, random, seed: seed ?? 1, maxTiles, families };
}
