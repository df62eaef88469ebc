import type { Audit } from './audit.ts';

const COUNTS = ['states', 'pairs', 'bits', 'call stacks', 'bits in all'];
const TITLES = ['machine', ...COUNTS, 'aid', 'context (values)'];

/** Audits as a table's cells, under a row of titles. Each column is padded, and counts align right. */
export function auditTable(audits: readonly (Audit & { readonly name: string })[]): string[][] {
  const rows = audits.map(({ name, states, pairs, bits, stacks, stackBits, aid, domains }) => [
    name,
    ...[states, pairs, bits, stacks, stackBits].map((count) => count.toLocaleString('en-US')),
    aid,
    Object.entries(domains)
      .map(([field, values]) => `${field} (${values.length})`)
      .join(', '),
  ]);
  const pad = (cell: string, column: number) => {
    const width = Math.max(...[TITLES, ...rows].map((row) => row[column]?.length ?? 0));
    return isCount(column) ? cell.padStart(width) : cell.padEnd(width);
  };
  return [TITLES, ...rows].map((row) => row.map(pad));
}

export function isCount(column: number): boolean {
  return COUNTS.includes(TITLES[column] ?? '');
}
