import { existsSync } from 'node:fs';
import { ALGORITHM_NAMES } from '../../algorithms/built-in.ts';
import { NO_OUTSIDE_STATE } from '../../engine/single-agent/describe-loop.ts';
import { defaultMaxRounds } from '../../engine/team/team-simulation.ts';
import type { AnswerCounts } from '../../experiments/answer-counts.ts';
import type { VerifyReport } from '../../experiments/verify.ts';
import { type Failure, isRejection } from '../../experiments/verify-task.ts';
import { pictureRows } from '../../instances/formats/picture.ts';
import { formatInstance } from '../../instances/formats/write.ts';
import { writeNewFile } from '../files/files.ts';
import { shellCommand } from '../terminal/shell.ts';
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

type NamedReport = VerifyReport & { readonly algorithm: string };

interface Flags {
  readonly output?: string;
  readonly force?: true;
  readonly json?: true;
}

/** Prints a whole verification's report, saves its failure, and sets the exit status. */
export async function concludeVerification(
  report: NamedReport,
  { output, force, json }: Flags,
  seconds?: number,
): Promise<void> {
  const file = report.failure && (output ?? unusedFailureFile());
  await (json
    ? printJson({ ...report, file, seconds })
    : print(...describe(report, seconds, file)));
  raiseExitCodeFor(report);
  if (report.failure && file) writeNewFile(file, formatInstance(report.failure.instance), force);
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
  const ink = failures > 0 ? colours.red : undecided ? colours.yellow : colours.green;
  const notAdmitted = skipped > 0 ? `, ${formatCount(skipped)} of them not admitted` : '';
  const others =
    undecided === undefined
      ? ''
      : `, ${formatCount(undecided)} undecided, ${formatCount(stallable)} stallable`;
  return `${plural(instances, 'instance')}${notAdmitted}: ${ink(plural(failures, 'failure') + others)}`;
}

function unusedFailureFile(): string {
  for (let number = 1; ; number++) {
    if (!existsSync(`failure-${number}.json`)) return `failure-${number}.json`;
  }
}

function describe(report: NamedReport, seconds: number | undefined, file = ''): string[] {
  const { failure } = report;
  const lines = [headline(report) + (seconds === undefined ? '' : ` (${seconds.toFixed(1)} s)`)];
  if (report.answers) lines.push(describeAnswers(report.answers));
  if (report.undecided)
    lines.push('The undecided have not passed: they have more states than --max-states allows.');
  if (report.stallable)
    lines.push('The stallable stay solvable, but some fair order of turns never solves them.');
  const isBuiltIn = ['auto', ...ALGORITHM_NAMES].includes(report.algorithm);
  if (!failure) return isBuiltIn ? lines : [...lines, `This assumes that ${NO_OUTSIDE_STATE}.`];
  const { tiles, agents, schedule } = failure.instance;
  const team = agents ? ` and ${plural(agents.length, 'agent')},` : '';
  return [
    ...lines,
    '',
    `${isRejection(failure) ? 'The last' : 'The first'}, shrunk to ${plural(tiles.length, 'tile')}${team} and saved as ${file}:`,
    '',
    ...pictureRows(failure.instance).map((row) => `  ${row}`),
    '',
    ...(schedule?.length ? [`Turns: ${schedule.join(' ')}`] : []),
    // The cause of a rejection goes to standard error.
    ...(isRejection(failure) ? [] : [printable(`${failure.outcome}: ${failure.error ?? ''}`), '']),
    ...howToReproduce(report.algorithm, failure, file),
  ];
}

function describeAnswers(answers: AnswerCounts): string {
  const parts = Object.entries(answers).map(([answer, count]) => {
    const part = `${formatCount(count)} ${printable(answer)}`;
    return count === 0 ? colours.yellow(`${part} (never given)`) : part;
  });
  return `Answers: ${parts.join(', ')}`;
}

function howToReproduce(algorithm: string, { instance, error = '', seed }: Failure, file: string) {
  // A shard keeps its limit nowhere but in these words.
  const [, limit = '', unit] = /^stopped at the limit of (\d+) (steps|rounds)/.exec(error) ?? [];
  const isDefault = unit === 'rounds' && Number(limit) === defaultMaxRounds(instance.tiles.length);
  const limits = unit && !isDefault ? [`--max-${unit}`, limit] : [];
  // The workbench takes no limit on rounds.
  const opens = !limits.includes('--max-rounds');
  const command = shellCommand([
    ...['npx', 'tilewright', opens ? 'ui' : 'run', file.startsWith('-') ? `./${file}` : file],
    ...['--algorithm', algorithm],
    ...(seed === undefined ? [] : ['--seed', String(seed)]),
    ...limits,
  ]);
  return [opens ? 'To open it at the failure:' : 'To run it again:', `  ${command}`];
}
