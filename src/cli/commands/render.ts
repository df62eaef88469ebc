import { extname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../errors.ts';
import { loadAlgorithm } from '../../modules/load-algorithm.ts';
import { MAX_SIDE, MIN_SIDE } from '../../render/drawing/compose.ts';
import { MAX_PANELS } from '../../render/drawing/panels.ts';
import { RENDERERS, type Renderer } from '../../render/output/formats.ts';
import type { StepChoice } from '../../render/runs/moments.ts';
import { DEFAULT_FRAMES, MAX_FRAMES, type RenderOptions } from '../../render/runs/run-pictures.ts';
import {
  agentsOption,
  algorithmOption,
  forceOption,
  itemsOf,
  orderOption,
  seedOption,
  wholeNumber,
} from '../arguments/options.ts';
import { checkWritable, readOneInstance, writeNewFile } from '../files/files.ts';
import { Progress } from '../terminal/progress.ts';
import { note, plural, write } from '../terminal/terminal.ts';

interface Flags extends Omit<RenderOptions, 'algorithm' | 'trail'> {
  output: string;
  algorithm: string;
  trail?: number | true;
  force?: true;
}

const BY_EXTENSION: Record<string, Renderer> = {
  '.svg': RENDERERS.svg,
  '.png': RENDERERS.png,
  '.tex': RENDERERS.tikz,
  '.pdf': RENDERERS.pdf,
  '.gif': RENDERERS.gif,
};

const EXTENSIONS = Object.keys(BY_EXTENSION).join(', ');

export const command = new Command('render')
  .description('draw a configuration as SVG, PNG, PDF or TikZ, or a whole run as a GIF')
  .argument('<file>', 'an instance file, or - for standard input')
  .requiredOption('-o, --output <file>', `its extension gives the format: ${EXTENSIONS}`)
  .option(
    '--step <k>',
    'draw the run after k steps, or at its "end"; a list such as 0,100,end gives panels',
    (text: string) => (text.includes(',') ? parseSteps(text) : parseStep(text)),
  )
  .option(
    '--frame <steps>',
    'a frame that holds these steps too, or the whole "run", to align files',
    (text: string) => (text === 'run' ? text : parseSteps(text)),
  )
  .option('--columns <k>', 'panels in a row', wholeNumber(1, MAX_PANELS))
  .addOption(algorithmOption())
  .addOption(agentsOption())
  .addOption(seedOption())
  .addOption(orderOption())
  .addOption(
    new Option('--trail [k]', "draw the agent's last k steps, or all").argParser(wholeNumber()),
  )
  .option('--caption', 'write the phase, the step, any round and a key under the picture')
  .option('--no-grid', 'leave out the lattice')
  .option('--no-target', 'leave out the target, and draw all tiles alike')
  .option('--no-pointers', 'leave out the directions that the agent remembers')
  .option(
    '--width <pixels>',
    'in TikZ and PDF, ten pixels are a millimetre',
    wholeNumber(MIN_SIDE, MAX_SIDE),
  )
  .option(
    '--frames <k>',
    `the most frames of a GIF (default: ${DEFAULT_FRAMES})`,
    wholeNumber(2, MAX_FRAMES),
  )
  .addOption(forceOption())
  .action(async (file: string, flags: Flags) => {
    const render = rendererFor(flags);
    const instance = await readOneInstance(file);
    const progress = new Progress({ timeLeft: false });
    const notes: string[] = [];
    const content = await render(instance, {
      ...flags,
      algorithm: await loadAlgorithm(flags.algorithm),
      trail: flags.trail === true ? Number.POSITIVE_INFINITY : flags.trail,
      onNote: (text) => notes.push(text),
      onProgress: ({ steps, drawn }) => {
        progress.update(drawn, 1, `drawn, ${plural(steps, 'step')}`);
        return write('');
      },
    }).finally(() => progress.stop());
    writeNewFile(flags.output, content, flags.force);
    for (const text of notes) note(`${flags.output}: ${text}`);
  });

function parseStep(text: string): StepChoice {
  return text.trim() === 'end' ? 'end' : wholeNumber()(text.trim());
}

function parseSteps(text: string): StepChoice[] {
  const items = itemsOf(text);
  if (items.length > MAX_PANELS)
    throw new InvalidArgumentError(`It lists at most ${MAX_PANELS} steps.`);
  return items.map(parseStep);
}

/** Refuses what can be refused before a run that may be long. */
function rendererFor({
  output,
  algorithm,
  step,
  frame,
  columns,
  trail,
  frames,
  force,
}: Flags): Renderer {
  const extension = extname(output).toLowerCase();
  const render = BY_EXTENSION[extension];
  if (!render) throw new InputError(`${output}: the name must end in one of ${EXTENSIONS}`);
  if (extension !== '.gif' && frames !== undefined) {
    throw new InputError('--frames is for a .gif file');
  }
  if (columns !== undefined && !Array.isArray(step))
    throw new InputError('--columns needs a list of steps, such as --step 0,100,end');
  const ofRun = trail !== undefined ? '--trail' : algorithm !== 'auto' && !frame && '--algorithm';
  if (extension !== '.gif' && ofRun && step === undefined) {
    throw new InputError(`${ofRun} needs a moment of the run: add --step with a number or "end"`);
  }
  checkWritable(output, force);
  return render;
}
