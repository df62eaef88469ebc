// A sweep's CSV of format v1 may lack the column `exit`, or that and the `within_` columns. It may
// have the short fingerprint, and an m for bare shapes. Such a file is resumed in its own layout.
import { InputError } from '../errors.ts';
import { COLUMNS, formatHeader, type SweepRow } from '../experiments/sweep/csv.ts';
import { readSweep } from '../experiments/sweep/read-sweep.ts';
import { runSweep, type Sweep } from '../experiments/sweep/sweep.ts';
import { withoutImports } from './fingerprints.ts';

/** The sweep in the layout of the text with which its file begins. */
export function inLayoutOf(text: string, sweep: Sweep): Sweep {
  const fits = (layout: Sweep) =>
    formatHeader(layout).startsWith(text.slice(0, formatHeader(layout).length));
  const narrowest = { ...sweep, hasExit: false, calls: [] };
  const layout = [sweep, { ...sweep, hasExit: false }].find(fits) ?? narrowest;
  const shortId = withoutImports(sweep.id);
  const id = text.startsWith(`${formatHeader(layout)}${shortId},`) ? shortId : sweep.id;
  const bare = sweep.tasks.findIndex(({ isBare }) => isBare);
  const givesM = bare >= 0 && hasM(text.split('\n', bare + 2)[bare + 1] ?? '');
  const tasks = givesM ? sweep.tasks.map((task) => ({ ...task, isBare: false })) : sweep.tasks;
  return { ...layout, id, tasks };
}

/** Whether a row, even one that was cut short, has a value for m. */
function hasM(line: string): boolean {
  const cell = '("([^"]|"")*"|[^,"]*),';
  return new RegExp(`^(${cell}){${COLUMNS.indexOf('m')}}\\d`).test(line);
}

/** A short fingerprint cannot vouch for its rows, so their runs are done again, and must end alike. */
export async function confirmRows(
  sweep: Sweep,
  rows: readonly SweepRow[],
  path: string,
  workers?: number,
): Promise<void> {
  // The words of an error, and the step at which a loop is noticed, are no part of the format.
  const essence = ({ error: _, ...row }: SweepRow = {}) =>
    row.outcome === 'looping' ? row.outcome : JSON.stringify(row);
  const done = { ...sweep, tasks: sweep.tasks.slice(0, rows.length) };
  let position = 0;
  for await (const { task, line } of runSweep(done, 0, workers)) {
    const [now] = readSweep(formatHeader(sweep) + line).rows;
    if (essence(now) !== essence(rows[position++])) {
      throw new InputError(
        `${path} holds another result for run ${task.run}, so a file that the module imports may have changed; choose another --output`,
      );
    }
  }
}
