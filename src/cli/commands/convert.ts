import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../errors.ts';
import {
  FORMATS,
  type Format,
  formatInstance,
  holdsRunField,
} from '../../instances/formats/write.ts';
import { type Instance, RUN_FIELDS } from '../../instances/instance.ts';
import { scaleInstance } from '../../instances/scale.ts';
import { mirrorInstance, rotateInstance } from '../../instances/symmetry.ts';
import { forceOption, outputOption, wholeNumber } from '../arguments/options.ts';
import { readInstanceFiles, writeNewFile } from '../files/files.ts';
import { exitStatus, note, warn, write } from '../terminal/terminal.ts';

interface Flags {
  to?: Format;
  mirror?: true;
  rotate?: number;
  scale?: number;
  output?: string;
  force?: true;
}

export const command = new Command('convert')
  .description(
    'rewrite an instance in another format, or mirror, rotate and scale it, in that order',
  )
  .argument('<file>', 'an instance file, or - for standard input')
  .addOption(
    new Option(
      '--to <format>',
      'the format to write (default: text for a .txt file, else json)',
    ).choices(FORMATS),
  )
  .option('--mirror', 'swap east and west')
  .option('--rotate <k>', 'turn clockwise by k times 60°; k may be negative', parseSixths)
  .option(
    '--scale <k>',
    'turn each node into a hexagon of radius k, which removes bottlenecks',
    wholeNumber(),
  )
  .addOption(outputOption('write to a file, not to standard output'))
  .addOption(forceOption())
  .action(async (file: string, flags: Flags) => {
    const { output, force, to = /\.txt$/i.test(output ?? '') ? 'text' : 'json' } = flags;
    const texts: string[] = [];
    for await (const entry of readInstanceFiles([file])) {
      if (entry.error !== undefined) warn(`${entry.source}: ${entry.error}`);
      else texts.push(formatInstance(transform(entry.instance, flags), to));
      for (const field of RUN_FIELDS) {
        if (entry.error !== undefined || entry.instance[field] === undefined) continue;
        const isOfTeam = field === 'seed' || field === 'schedule' || field === 'cycle';
        const holder = holdsRunField(to, field)
          ? isOfTeam && !entry.instance.agents && 'a team'
          : 'JSON';
        if (holder) {
          note(
            `${entry.source}: the ${field} ${field.endsWith('s') ? `are left out, since only ${holder} holds them` : `is left out, since only ${holder} holds one`}`,
          );
        }
      }
      if (texts.length > 1 && to !== 'json') {
        throw new InputError(`${file} holds several instances, but a ${to} file holds one`);
      }
    }
    if (output === undefined) await write(texts.join(''));
    else if (exitStatus() === 0) writeNewFile(output, texts.join(''), force);
  });

function transform(instance: Instance, { mirror, rotate, scale }: Flags): Instance {
  const mirrored = mirror ? mirrorInstance(instance) : instance;
  const rotated = rotate ? rotateInstance(mirrored, rotate) : mirrored;
  return scale ? scaleInstance(rotated, scale) : rotated;
}

/** Whole circles are dropped first, so that a number of any length stays exact. */
function parseSixths(text: string): number {
  if (/^[+-]?\d+$/.test(text)) return Number(BigInt(text) % 6n);
  throw new InvalidArgumentError('It must be a whole number of turns by 60°, such as 2 or -1.');
}
