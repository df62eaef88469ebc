import { CALLEE_PREFIX, PHASE_PREFIX } from '../sweep/csv.ts';
import { fold } from './fold.ts';

/** A column with the part of a phase's steps that was taken in one of its callees. */
export interface CalleeColumn {
  readonly name: string;
  readonly callee: string;
}

/** The callee columns of each phase's column. Names may hold slashes, so the longest phase wins. */
export function calleeColumns(
  header: readonly string[],
  phaseColumns: readonly string[],
): Map<string, CalleeColumn[]> {
  const prefixOf = (column: string) => `${CALLEE_PREFIX}${column.slice(PHASE_PREFIX.length)}/`;
  const longestFirst = phaseColumns.toSorted((a, b) => b.length - a.length);
  const columns = new Map<string, CalleeColumn[]>();
  for (const name of header) {
    const phase = longestFirst.find((column) => fold(name).startsWith(fold(prefixOf(column))));
    if (phase === undefined) continue;
    const callee = name.slice(prefixOf(phase).length);
    columns.set(phase, [...(columns.get(phase) ?? []), { name, callee }]);
  }
  return columns;
}
