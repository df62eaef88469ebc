import { Command, Option } from 'commander';
import { replay, type Verdict } from '../../algorithms/replay.ts';
import { GOAL_NAMES, type GoalName } from '../../engine/program/goal.ts';
import { InputError, isInputError } from '../../errors.ts';
import { loadAlgorithm } from '../../modules/load-algorithm.ts';
import { type FileEntry, readInstanceFiles, readWith } from '../files/files.ts';
import { pairRuns } from '../files/pair-runs.ts';
import { type RecordedRun, readRecordings } from '../files/recordings.ts';
import {
  colours,
  FAILED,
  note,
  plural,
  print,
  printable,
  printJson,
  raiseExitCode,
  warn,
} from '../terminal/terminal.ts';

interface Flags {
  pebbles?: true;
  goal?: GoalName;
  algorithm?: string;
  json?: true;
}

export const command = new Command('replay')
  .description("judge recorded runs under the model's rules")
  .argument('<file>', 'the instances')
  .argument(
    '<result>',
    'a JSON line with "actions" for each, or bare letters; - for standard input',
  )
  .option('--pebbles', 'grant two pebbles, whatever algorithm the result names')
  .addOption(
    new Option('--goal <name>', 'judge by this goal, whatever the result says')
      .choices(GOAL_NAMES)
      .conflicts('algorithm'),
  )
  .option(
    '-a, --algorithm <name>',
    "judge by the goal and the model of this algorithm, or of this machine's module",
  )
  .option('--json', 'print one JSON line per run')
  .action(async (file: string, result: string, flags: Flags) => {
    if (file === '-' && result === '-') throw new InputError('only one file can be standard input');
    const choice = flags.algorithm === undefined ? undefined : await loadAlgorithm(flags.algorithm);
    const machine = typeof choice === 'object' ? choice : undefined;
    const overrides = {
      ...(typeof choice === 'string' && { algorithm: choice, goal: undefined, variant: undefined }),
      ...(flags.goal && { goal: flags.goal }),
      ...(flags.pebbles && { aid: 'pebbles' }),
    };
    const entries: FileEntry[] = [];
    for await (const entry of readInstanceFiles([file])) entries.push(entry);
    const runs = await readWith(result, readRecordings);
    const { runsOf, strays, ignoresNames } = pairRuns(entries, runs);
    const anyValid = entries.some(({ error }) => error === undefined);
    if (anyValid && strays.length === runs.length) {
      throw new InputError(
        `${file} holds ${plural(entries.length, 'instance')}, but ${result} ${plural(runs.length, 'run')}`,
      );
    }
    if (ignoresNames) note(`no run in ${result} has an instance's name, so their order pairs them`);
    for (const [entry, own] of runsOf) {
      if (entry.error !== undefined) {
        warn(`${entry.source}: ${entry.error}`);
        continue;
      }
      if (own.length === 0) warn(`${entry.source}: ${result} has no run named "${entry.name}"`);
      for (const { recording } of own) {
        if (recording instanceof InputError) {
          warn(`${result}: ${recording.message}`);
          continue;
        }
        try {
          const verdict = replay(entry.instance, { ...recording, ...overrides }, machine);
          await tell(entry.name, verdict, flags);
        } catch (error) {
          if (!isInputError(error)) throw error;
          warn(`${entry.source}: ${error.message}`);
        }
      }
    }
    if (anyValid) for (const run of strays) warn(`${result}: ${describeStray(run, file)}`);
  });

function describeStray({ name, recording }: RecordedRun, file: string): string {
  if (name !== undefined) return `${file} has no instance named "${name}"`;
  return recording instanceof InputError ? recording.message : 'a run without a name is left over';
}

function tell(name: string, verdict: Verdict, { json }: Flags): Promise<void> {
  if (!verdict.solved) raiseExitCode(FAILED);
  return json ? printJson({ name, ...verdict }) : print(describe(name, verdict));
}

function describe(name: string, { steps, error }: Verdict): string {
  const verdict = error
    ? `${colours.red('not a solution')}: ${printable(error)}`
    : `${colours.green('solved')} in ${plural(steps, 'legal step')}`;
  return `${printable(name)}: ${verdict}`;
}
