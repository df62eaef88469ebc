import { Command } from 'commander';
import { replay, type Verdict } from '../../algorithms/replay.ts';
import { InputError } from '../../errors.ts';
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

export const command = new Command('replay')
  .description("judge recorded runs under the model's rules")
  .argument('<file>', 'the instances')
  .argument(
    '<result>',
    'a JSON line with "actions" for each, or bare letters; - for standard input',
  )
  .option('--pebbles', 'grant two pebbles, whatever algorithm the result names')
  .option('--json', 'print one JSON line per run')
  .action(async (file: string, result: string, flags: { pebbles?: true; json?: true }) => {
    if (file === '-' && result === '-') throw new InputError('only one file can be standard input');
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
        const verdict = replay(
          entry.instance,
          flags.pebbles ? { ...recording, aid: 'pebbles' } : recording,
        );
        if (!verdict.solved) raiseExitCode(FAILED);
        const { name } = entry;
        await (flags.json ? printJson({ name, ...verdict }) : print(describe(name, verdict)));
      }
    }
  });

function describe(name: string, { steps, error }: Verdict): string {
  const verdict = error
    ? `${colours.red('not a solution')}: ${printable(error)}`
    : `${colours.green('solved')} in ${plural(steps, 'legal step')}`;
  return `${printable(name)}: ${verdict}`;
}
