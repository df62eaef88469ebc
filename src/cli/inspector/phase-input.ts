import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { Atom, Domain } from '../../../machines/builder/domain.ts';
import { describeDomain, domainsOf, nameOfValue } from '../../charts/context.ts';
import { InputError } from '../../errors.ts';

/** A phase's input, from items such as `outside=NE`. Each declared field must be given once. */
export function parseInput(machine: AnyStateMachine, items: readonly string[]) {
  const declared = declarationOf(machine)?.input ?? [];
  const domains = new Map(domainsOf(machine).filter(([field]) => declared.includes(field)));
  const input = new Map<string, Atom>();
  for (const item of items) {
    const [, field, text] = /^(.+?)\s*=\s*(.*)$/s.exec(item) ?? [];
    if (field === undefined || text === undefined) {
      throw new InputError(`--input: write FIELD=VALUE, not "${item}"`);
    }
    const domain = domains.get(field);
    if (!domain) {
      const known = declared.length > 0 ? `takes ${declared.join(', ')}` : 'declares none';
      throw new InputError(`--input: ${machine.id} has no input "${field}"; it ${known}`);
    }
    if (input.has(field)) throw new InputError(`--input: ${field} is given twice`);
    input.set(field, parseValue(field, domain, text));
  }
  const missing = [...domains].filter(([field]) => !input.has(field));
  if (missing.length === 0) return Object.fromEntries(input);
  const lines = missing.map(([field, domain]) => {
    const meaning = domain.description ? ` (${domain.description})` : '';
    return `  ${field}: ${describeDomain(domain)}${meaning}`;
  });
  const example = missing.map(([field, each]) => `${field}=${nameOfValue(each, each.values[0])}`);
  const head = `${machine.id} needs more input, such as --input ${example.join()}`;
  throw new InputError([head, ...lines].join('\n'));
}

/** A phase's output, written as its input is. */
export function describeOutput(machine: AnyStateMachine, output: unknown): string {
  const domains = new Map(domainsOf(machine));
  const items = Object.entries<Atom>(Object(output)).map(([field, value]) => {
    const domain = domains.get(field);
    return `${field}=${domain ? nameOfValue(domain, value) : value}`;
  });
  return items.join(', ');
}

function parseValue(field: string, domain: Domain, text: string): Atom {
  const value = domain.values.find((each) =>
    [String(each), nameOfValue(domain, each)].includes(text),
  );
  if (value !== undefined) return value;
  throw new InputError(`--input: ${field} cannot be "${text}"; it takes ${describeDomain(domain)}`);
}
