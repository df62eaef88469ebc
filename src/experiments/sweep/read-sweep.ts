import { InputError } from '../../errors.ts';
import {
  CALLEE_PREFIX,
  COLUMNS,
  PHASE_PREFIX,
  type SweepRow,
  type SweepTable,
  TEAM_COLUMNS,
} from './csv.ts';
import { csvLines } from './csv-lines.ts';

const COUNTS = [
  'run',
  'runs',
  'n',
  'm',
  'm_percent',
  'seed',
  'max_steps',
  'steps',
  ...TEAM_COLUMNS,
];

/**
 * Reads a sweep's CSV, also after an editor or a spreadsheet has saved it, as long as every cell can
 * be restored to what the sweep wrote. A last row that a kill cut short is left out.
 */
export function readSweep(text: string): SweepTable {
  const [, delimiter] = /^\s*"?sweep"?([,;\t])"?run\b/.exec(text) ?? [];
  if (!delimiter) {
    const hasSweepId = /\bv\d+-[\da-f]{12}\b/.test(text);
    throw hasSweepId
      ? changed('it does not begin with its header')
      : new InputError('this is not the CSV of a sweep');
  }
  const [header, ...lines] = csvLines(withoutCutRow(text), delimiter);
  const columns = header?.cells.slice(0, header.cells.findLastIndex(Boolean) + 1) ?? [];
  const missing = COLUMNS.find((column, index) => columns[index] !== column);
  if (header && missing) throw changed(`the column ${missing} is not in its place`);
  const rows = lines.map(({ cells, line }) => {
    if (cells.length < columns.length || cells.slice(columns.length).some(Boolean)) {
      throw new InputError(`line ${line} is damaged`);
    }
    return rowOf(columns, cells, line);
  });
  return { columns, rows };
}

/** Says that a file is no longer as the sweep wrote it, and what to do. */
export function changed(how: string): InputError {
  return new InputError(
    `${how}, as if a spreadsheet had saved the file; run that shard again into a new file, or give the shards to "report"`,
  );
}

/** A shard's row ends in its label, so one that has it is whole, with or without a newline. */
function withoutCutRow(text: string): string {
  const end = text.lastIndexOf('\n') + 1;
  return /[,;\t]("?)\d+ of \d+\1[\s,;]*$/.test(text.slice(end)) ? text : text.slice(0, end);
}

function rowOf(columns: readonly string[], cells: readonly string[], line: number): SweepRow {
  return Object.fromEntries(
    columns.map((column, index) => {
      const typed = cells[index] ?? '';
      const cell = column === 'halted' ? typed.toLowerCase() : typed;
      if (isAsWritten(column, cell)) return [column, cell];
      throw changed(`line ${line}: ${column} is "${typed}"`);
    }),
  );
}

function isAsWritten(column: string, cell: string): boolean {
  if (column === 'halted') return /^(true|false|)$/.test(cell);
  const isSteps = [PHASE_PREFIX, CALLEE_PREFIX].some((prefix) => column.startsWith(prefix));
  if (COUNTS.includes(column) || isSteps) return /^\d*$/.test(cell);
  // A sweep puts an apostrophe before text that would pass for a formula.
  return !/^[=+@-]/.test(cell);
}
