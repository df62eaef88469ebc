import { Command, Option } from 'commander';
import { InputError } from '../../errors.ts';
import { FORMATS, type Format, formatInstance } from '../../instances/formats/write.ts';
import { scaleInstance } from '../../instances/scale.ts';
import { readInstanceFiles, writeNewFile } from '../files.ts';
import { forceOption, outputOption, wholeNumber } from '../options.ts';
import { warn, write } from '../terminal.ts';

interface Flags {
  to?: Format;
  scale?: number;
  output?: string;
  force?: true;
}

export const command = new Command('convert')
  .description('rewrite an instance in another format, or scale it up')
  .argument('<file>', 'an instance file, or - for standard input')
  .addOption(
    new Option(
      '--to <format>',
      'the format to write (default: text for a .txt file, else json)',
    ).choices(FORMATS),
  )
  .option(
    '--scale <k>',
    'turn each node into a hexagon of radius k, which removes bottlenecks',
    wholeNumber(),
  )
  .addOption(outputOption('write to a file, not to standard output'))
  .addOption(forceOption())
  .action(async (file: string, flags: Flags) => {
    const { scale, output, force, to = /\.txt$/i.test(output ?? '') ? 'text' : 'json' } = flags;
    const texts: string[] = [];
    for await (const entry of readInstanceFiles([file])) {
      if (entry.error !== undefined) warn(`${entry.source}: ${entry.error}`);
      else
        texts.push(
          formatInstance(scale ? scaleInstance(entry.instance, scale) : entry.instance, to),
        );
      if (texts.length > 1 && to !== 'json') {
        throw new InputError(`${file} holds several instances, but a ${to} file holds one`);
      }
    }
    if (output === undefined) await write(texts.join(''));
    else if (!process.exitCode) writeNewFile(output, texts.join(''), force);
  });
