import { existsSync } from 'node:fs';
import { ALGORITHM_NAMES } from '../../algorithms/built-in.ts';
import { NO_OUTSIDE_STATE } from '../../engine/simulation/describe.ts';
import type { AnswerCounts } from '../../experiments/answer-counts.ts';
import { hasPassed } from '../../experiments/tally.ts';
import { type Failure, isRejection } from '../../experiments/trial.ts';
import type { VerifyReport } from '../../experiments/verify.ts';
import { longestOf } from '../../experiments/worst.ts';
import { pictureRows } from '../../instances/formats/picture.ts';
import { formatInstance } from '../../instances/formats/write.ts';
import { writeNewFile } from '../files/files.ts';
import { openCommand } from '../terminal/shell.ts';
import {
  colours,
  FAILED,
  formatCount,
  plural,
  print,
  printable,
  printJson,
  raiseExitCode,
  warn,
} from '../terminal/terminal.ts';
import { describeWorst } from './worst-table.ts';

type NamedReport = VerifyReport & { readonly algorithm: string; readonly interrupted?: true };

const ORIENTATIONS_TRIED = {
  all: 'Every orientation of every agent was tried.',
  followers:
    "Every orientation was tried, up to symmetry: the leader's is 0, since each shape occurs in all rotations.",
};

interface Flags {
  readonly output?: string;
  readonly force?: true;
  readonly json?: true;
  readonly hunt?: number;
}

/** Prints a whole verification's report, saves its failure and its stall, and sets the exit status. */
export async function concludeVerification(
  report: NamedReport,
  { output, force, json, hunt }: Flags,
  seconds?: number,
): Promise<void> {
  const { algorithm, failure, stall, instances, skipped, whySkipped, interrupted } = report;
  const worst = (!failure && report.worst) || [];
  const find = hunt ? longestOf(worst) : undefined;
  const file = failure && (output ?? unusedFile('failure'));
  const stallFile = stall && ((failure ? undefined : output) ?? unusedFile('stall'));
  const worstFile = find && (output ?? unusedFile('worst'));
  if (json) {
    const passed = hasPassed(report) && !interrupted;
    await printJson({ passed, ...report, file, stallFile, worstFile, seconds });
  } else {
    const table = worstFile
      ? describeWorst([find], algorithm, worstFile)
      : describeWorst(worst, algorithm);
    await print(...describe(report, seconds, file, stallFile), ...table);
  }
  raiseExitCodeFor(report);
  if (skipped === instances && !interrupted) {
    const why = whySkipped ? `. It refuses the last because ${whySkipped}` : '';
    warn(`nothing was verified: ${algorithm} admits none of these instances${why}`);
  }
  if (file) writeNewFile(file, formatInstance(failure.instance), force);
  if (stallFile) writeNewFile(stallFile, formatInstance(stall.instance), force);
  if (worstFile) writeNewFile(worstFile, formatInstance(find.instance), force);
}

/**
 * A failure or an undecided instance gives the status 1, but a machine that throws or is refused is bad input.
 *
 * @example
 * raiseExitCodeFor(await verifyPlan(plan));
 */
export function raiseExitCodeFor({ failure, undecided }: VerifyReport): void {
  if (isRejection(failure)) warn(`the verification stopped early: ${failure?.error}`);
  else if (failure || undecided) raiseExitCode(FAILED);
}

export function headline(report: VerifyReport): string {
  const { instances, skipped, failures, undecided, stallable = 0 } = report;
  const ink = hasPassed(report) ? colours.green : failures > 0 ? colours.red : colours.yellow;
  const notAdmitted = skipped > 0 ? `, ${formatCount(skipped)} of them not admitted` : '';
  const others =
    undecided === undefined
      ? ''
      : `, ${formatCount(undecided)} undecided, ${formatCount(stallable)} stallable`;
  return `${plural(instances, 'instance')}${notAdmitted}: ${ink(plural(failures, 'failure') + others)}`;
}

function unusedFile(stem: string): string {
  for (let number = 1; ; number++) {
    if (!existsSync(`${stem}-${number}.json`)) return `${stem}-${number}.json`;
  }
}

function describe(
  report: NamedReport,
  seconds: number | undefined,
  file = '',
  stallFile = '',
): string[] {
  const { algorithm, failure, stall } = report;
  const lines = [headline(report) + (seconds === undefined ? '' : ` (${seconds.toFixed(1)} s)`)];
  if (report.interrupted) lines.push('The hunt was interrupted.');
  if (report.orientations) lines.push(ORIENTATIONS_TRIED[report.orientations]);
  if (report.answers) lines.push(describeAnswers(report.answers));
  if (report.undecided)
    lines.push('The undecided have not passed: they have more states than --max-states allows.');
  if (report.stallable)
    lines.push('The stallable stay solvable, but some fair order of turns never solves them.');
  if (stall)
    lines.push(
      `The first is saved with such an order as ${printable(stallFile)}. To watch it:`,
      `  ${openCommand(algorithm, stallFile)}`,
    );
  const isBuiltIn = ['auto', ...ALGORITHM_NAMES].includes(algorithm);
  if (hasPassed(report) && !isBuiltIn) lines.push(`This assumes that ${NO_OUTSIDE_STATE}.`);
  return failure
    ? [
        ...lines,
        '',
        ...describeFailure(failure, file),
        'To open it at the failure:',
        `  ${openCommand(algorithm, file)}`,
      ]
    : lines;
}

function describeFailure(failure: Failure, file: string): string[] {
  const { tiles, agents, schedule } = failure.instance;
  const team = agents ? ` and ${plural(agents.length, 'agent')},` : '';
  return [
    `${isRejection(failure) ? 'The last' : 'The first'}, shrunk to ${plural(tiles.length, 'tile')}${team} and saved as ${file}:`,
    '',
    ...pictureRows(failure.instance).map((row) => `  ${row}`),
    '',
    ...(schedule?.length ? [`Turns: ${schedule.join(' ')}`] : []),
    // The cause of a rejection goes to standard error.
    ...(isRejection(failure) ? [] : [printable(`${failure.outcome}: ${failure.error ?? ''}`), '']),
  ];
}

function describeAnswers(answers: AnswerCounts): string {
  const parts = Object.entries(answers).map(([answer, count]) => {
    const part = `${formatCount(count)} ${printable(answer)}`;
    return count === 0 ? colours.yellow(`${part} (never given)`) : part;
  });
  return `Answers: ${parts.join(', ')}`;
}
