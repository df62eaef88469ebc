import {
  BAD_INPUT,
  FAILED,
  formatCount,
  plural,
  printable,
  raiseExitCode,
  warn,
} from '../terminal/terminal.ts';

/** Tells the user something beside the results, which may be on standard output. */
export function note(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Says how the runs of a sweep ended, and sets the exit status. A skipped run is no failure, unless all are. */
export function concludeSweep(
  outcomes: readonly string[],
  postscript: string,
  isShard = false,
): void {
  const counts = new Map<string, number>();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  for (const outcome of counts.keys()) {
    if (outcome === 'rejected') raiseExitCode(BAD_INPUT);
    else if (outcome !== 'solved' && outcome !== 'skipped') raiseExitCode(FAILED);
  }
  const hasRun = outcomes.some((outcome) => outcome !== 'skipped');
  const parts = [...counts].map(([outcome, count]) => `, ${formatCount(count)} ${outcome}`);
  note(`${plural(outcomes.length, 'run')}${parts.join('')}${postscript}`);
  if (!hasRun && !isShard) warn('nothing was measured, since every run was skipped');
  if (outcomes.some((outcome) => outcome !== 'solved')) {
    note('The error column says why a run is not solved.');
  }
}
