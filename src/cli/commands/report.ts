import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../errors.ts';
import {
  formatBound,
  formatExponent,
  formatFigure,
  labelOf,
} from '../../experiments/report/notation.ts';
import { reportPage } from '../../experiments/report/page.ts';
import { readSamples, type Sample } from '../../experiments/report/read.ts';
import { type Summary, summarise } from '../../experiments/report/summary.ts';
import type { TeamSeries } from '../../experiments/report/teams.ts';
import { forceOption, outputOption } from '../arguments/options.ts';
import { causeOf, checkWritable, readWith, writeNewFile, writeNewFiles } from '../files/files.ts';
import { note } from '../summaries/sweep-summary.ts';
import { colours, plural, print, printable, printJson } from '../terminal/terminal.ts';

interface Flags {
  output?: string;
  force?: true;
  json?: true;
  byAnswer?: true;
}

export const command = new Command('report')
  .description("fit and plot the steps in sweeps' CSV files")
  .argument('<file...>', 'CSV files of sweeps, also after a spreadsheet has saved them')
  .addOption(
    outputOption(
      'a folder for index.html and the SVG plots (default: report), or a .html file for the page alone',
    ),
  )
  .addOption(forceOption())
  .option('--by-answer', 'fit and plot the runs of each final state apart')
  .option('--json', 'print the fits as JSON, and write files only if --output is given')
  .action(async (files: string[], flags: Flags) => {
    const { json, force, byAnswer, output = json ? undefined : 'report' } = flags;
    if (output !== undefined) refuseOtherFile(output);
    const samples: Sample[][] = [];
    for (const file of files) samples.push(await readWith(file, readSamples));
    const summary = summarise(samples.flat(), { byAnswer });
    const saved = output !== undefined && (await save(summary, files, output, force));
    for (const each of summary.notes) note(each);
    await (json ? printJson(summary) : print(...describe(summary), printable(`saved ${saved}`)));
  });

/** The endings of files that someone might hope for. Any other name may be a folder's, as in `runs.v2`. */
const OTHER_FILE =
  /\.(pdf|svg|png|jpe?g|gif|eps|ps|tex|tikz|md|txt|[ct]sv|jsonl?|docx?|xlsx?|zip)$/i;

function refuseOtherFile(output: string): void {
  const [ending] = OTHER_FILE.exec(output) ?? [];
  if (!ending || existsSync(`${output}/`)) return;
  throw new InputError(
    `report writes no ${ending} file: name a .html file for the page, or a folder for the page and its SVG plots (${output}/ makes a folder of that name)`,
  );
}

/** Writes nothing unless it may write everything. Says what it wrote. */
async function save(summary: Summary, sources: string[], output: string, force?: true) {
  const { figuresOf } = await import('../../experiments/report/figures.ts');
  const figures = figuresOf(summary);
  const page = reportPage(summary, figures, sources);
  if (/\.html?$/i.test(output)) {
    writeNewFile(output, page, force);
    return output;
  }
  const index = join(output, 'index.html');
  const files = new Map([
    [index, page],
    ...figures.map(({ file, svg }) => [join(output, file), `${svg}\n`] as const),
  ]);
  makeFolder(output);
  for (const path of files.keys()) checkWritable(path, force);
  writeNewFiles(files, force);
  return `${index} and ${plural(figures.length, 'SVG plot')} beside it`;
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new InputError(
      `cannot make the folder ${path}: ${isFile ? 'it is a file' : causeOf(error)}`,
    );
  }
}

function describe({ algorithms }: Summary): string[] {
  return algorithms.flatMap(({ algorithm, bound, series, teams = [] }) => {
    const fitted = series.filter(({ fit }) => fit);
    const width = Math.max(0, ...fitted.map((each) => labelOf(each).length));
    const lines = fitted.map((each) => {
      const { against, fit, boundExponent } = each;
      const allowed = boundExponent === undefined ? '' : ` (bound: ${boundExponent})`;
      return `  ${labelOf(each).padEnd(width)}  exponent of ${against}: ${fit && formatExponent(fit)}${allowed}`;
    });
    return [
      colours.bold(algorithm) + (bound ? `, O(${formatBound(bound)})` : ''),
      ...lines,
      ...teams.map(describeTeams),
      '',
    ];
  });
}

function describeTeams({ label, baseline, speedUps }: TeamSeries): string {
  const gains = speedUps.slice(1).map(({ x, mean }) => `${formatFigure(mean)} at k = ${x}`);
  return `  ${label}  speed-up over k = ${baseline}: ${gains.join(', ') || 'no instance in common'}`;
}
