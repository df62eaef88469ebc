import { InputError, kindOf } from '../../src/errors.ts';
import { isObject } from './plain-data.ts';

/** Catches the slips that the types would, for programs that are not type-checked. */
export function checkParts(parts: unknown, id: string): void {
  const slip = findSlip(isObject(parts) ? parts : {});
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

const entriesOf = (record: unknown) => (isObject(record) ? Object.entries(record) : []);
