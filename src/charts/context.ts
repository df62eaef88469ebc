import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import type { Atom, Domain } from '../../machines/builder/domain.ts';
import { isData } from './names.ts';

/** The fields that a machine declares, with their domains. A plain XState machine declares none. */
export function domainsOf(machine: AnyStateMachine): [field: string, domain: Domain][] {
  return Object.entries(declarationOf(machine)?.memory ?? {});
}

/** A line for each field of a machine's context: its domain, or without one, its first value. */
export function describeContext(machine: AnyStateMachine): string[] {
  const { context = {} } = machine.config;
  const undeclared = isData(context) ? Object.entries(context ?? {}) : [];
  const signal = declarationOf(machine)?.team?.signal;
  return [
    ...domainsOf(machine).map(
      ([field, domain]) =>
        `${field}${field === signal ? ' (signal)' : ''}: ${describeDomain(domain)}`,
    ),
    ...undeclared.map(([field, value]) => `${field}: at first ${JSON.stringify(value)}`),
  ];
}

/** A domain's values, such as `false, true`, `N, NE, SE, S, SW, NW` or `0 to 7`. */
export function describeDomain(domain: Domain): string {
  const names = domain.values.map((value) => nameOfValue(domain, value));
  const sorted = names.map(Number).sort((a, b) => a - b);
  const [least = 0] = sorted;
  const isRange =
    domain.values.every(Number.isInteger) &&
    sorted.every((value, index) => value === least + index);
  return isRange && sorted.length > 3 ? `${least} to ${sorted.at(-1)}` : names.join(', ');
}

/** Directions go by their names. The words of other values are whole phrases. */
export function nameOfValue({ isDirection, words }: Domain, value: Atom): string {
  return (isDirection && words?.[String(value)]) || String(value);
}
