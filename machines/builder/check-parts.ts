import { InputError, kindOf } from '../../src/errors.ts';
import { MAX_SIGNALS } from '../../src/lattice/view.ts';
import type { Domain } from './domain.ts';
import { isObject } from './plain-data.ts';

/** Catches the slips that the types would, for programs that are not type-checked. */
export function checkParts(parts: unknown, id: string): void {
  const slip = isObject(parts) ? (findSlip(parts) ?? findTeamSlip(parts)) : undefined;
  if (slip) throw new InputError(`machine ${id}: ${slip}`);
}

function findSlip({ memory, calls, guards, actions }: Record<string, unknown>): string | undefined {
  for (const [name, callee] of entriesOf(calls)) {
    if (!isObject(callee)) {
      return (
        `calls.${name} is ${kindOf(callee)}, not a machine. The name of a built-in phase includes ` +
        `its folder, as in machines['depot/BuildLine']; "tilewright graph" lists them all`
      );
    }
  }
  for (const [field, domain] of entriesOf(memory)) {
    if (!isObject(domain) || !Array.isArray(domain.values)) {
      return (
        `memory.${field} is ${kindOf(domain)}, not a domain. List the values that it may take, ` +
        `the initial one first, as in ${field}: oneOf(0, 1, 2), or use flag or direction`
      );
    }
    if (domain.values.length === 0) return `memory.${field} has no values: give oneOf at least one`;
  }
  for (const [kind, functions] of Object.entries({ guards, actions })) {
    const [name, value] = entriesOf(functions).find(([, each]) => typeof each !== 'function') ?? [];
    if (name !== undefined)
      return `${kind}.${name} is ${kindOf(value)}, not a function: write ({ view, context }) => …`;
  }
  return undefined;
}

function findTeamSlip({ memory, team, signal }: Record<string, unknown>): string | undefined {
  const domains = new Map(entriesOf(memory) as [string, Domain][]);
  if (team && domains.has('handOver'))
    return 'in a team, handOver is an action: rename memory.handOver';
  if (signal === undefined) return undefined;
  if (!team) return 'only a team has a signal: add team: true';
  const count = domains.get(String(signal))?.values.length;
  if (count === undefined) return `the signal "${signal}" is no field of its memory`;
  if (count <= MAX_SIGNALS) return undefined;
  return `the signal "${signal}" has ${count} values, but may have ${MAX_SIGNALS} at most`;
}

const entriesOf = (record: unknown) => (isObject(record) ? Object.entries(record) : []);
