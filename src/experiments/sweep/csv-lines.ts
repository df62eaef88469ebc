import { parse } from 'csv-parse/sync';
import { InputError, messageOf } from '../../errors.ts';

export interface CsvLine {
  readonly cells: string[];
  /** From 1. */
  readonly line: number;
}

/** The lines of a CSV file that hold anything. `trim` also allows spaces around quoted cells. */
export function csvLines(
  text: string,
  delimiter: string,
  { fromLine = 1, trim = false } = {},
): CsvLine[] {
  const lines: CsvLine[] = [];
  try {
    parse(text, {
      delimiter,
      from_line: fromLine,
      trim,
      relax_column_count: true,
      on_record: (cells, { lines: line }) => {
        const trimmed = cells.map((cell) => cell.trim());
        if (trimmed.some(Boolean)) lines.push({ cells: trim ? trimmed : cells, line });
        return null;
      },
    });
  } catch (error) {
    throw new InputError(
      `line ${(error as { lines?: number }).lines} is damaged: ${messageOf(error)}`,
    );
  }
  return lines;
}
