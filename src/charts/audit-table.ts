import type { Audit } from './audit.ts';

export const AUDIT_COLUMNS = [
  { title: 'machine', isNumber: false },
  { title: 'states', isNumber: true },
  { title: 'pairs', isNumber: true },
  { title: 'bits', isNumber: true },
  { title: 'call stacks', isNumber: true },
  { title: 'bits in all', isNumber: true },
  { title: 'aid', isNumber: false },
  { title: 'context (values)', isNumber: false },
] as const;

/** An audit as a table's row, under `AUDIT_COLUMNS`. */
export function auditRow(name: string, audit: Audit): string[] {
  const { states, pairs, bits, stacks, stackBits, aid, domains } = audit;
  return [
    name,
    ...[states, pairs, bits, stacks, stackBits].map((count) => count.toLocaleString('en-US')),
    aid,
    Object.entries(domains)
      .map(([field, values]) => `${field} (${values.length})`)
      .join(', '),
  ];
}
