import { Command, Option } from 'commander';
import { replay, type Verdict } from '../../algorithms/replay.ts';
import { GOAL_NAMES, type GoalName } from '../../engine/goal.ts';
import { InputError, isInputError } from '../../errors.ts';
import { loadAlgorithm } from '../../modules/load-algorithm.ts';
import { type FileEntry, readInstanceFiles, readWith } from '../files.ts';
import { readRecordings } from '../recordings.ts';
import {
  colours,
  FAILED,
  plural,
  print,
  printable,
  printJson,
  raiseExitCode,
  warn,
} from '../terminal.ts';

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
    "judge by the goal of this algorithm, or of this machine's module",
  )
  .option('--json', 'print one JSON line per run')
  .action(async (file: string, result: string, flags: Flags) => {
    if (file === '-' && result === '-') throw new InputError('only one file can be standard input');
    const choice = flags.algorithm === undefined ? undefined : await loadAlgorithm(flags.algorithm);
    const machine = typeof choice === 'object' ? choice : undefined;
    const overrides = {
      ...(typeof choice === 'string' && { algorithm: choice, goal: undefined }),
      ...(flags.goal && { goal: flags.goal }),
      ...(flags.pebbles && { aid: 'pebbles' }),
    };
    const entries: FileEntry[] = [];
    for await (const entry of readInstanceFiles([file])) entries.push(entry);
    const recordings = await readWith(result, readRecordings);
    if (entries.length !== recordings.length && entries.some(({ error }) => error === undefined)) {
      throw new InputError(
        `${file} holds ${plural(entries.length, 'instance')}, but ${result} ${plural(recordings.length, 'run')}`,
      );
    }
    for (const [index, entry] of entries.entries()) {
      const recording = recordings[index] ?? new InputError('no run is recorded');
      if (entry.error !== undefined) warn(`${entry.source}: ${entry.error}`);
      else if (recording instanceof InputError) warn(`${result}: ${recording.message}`);
      else {
        try {
          await tell(
            entry.name,
            replay(entry.instance, { ...recording, ...overrides }, machine),
            flags,
          );
        } catch (error) {
          if (!isInputError(error)) throw error;
          warn(`${entry.source}: ${error.message}`);
        }
      }
    }
  });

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
