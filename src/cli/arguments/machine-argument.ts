import { Argument } from 'commander';
import type { AnyStateMachine } from 'xstate';
import { machines } from '../../../machines/catalog.ts';
import { InputError } from '../../errors.ts';
import { loadMachine } from '../../modules/load-algorithm.ts';
import { isModulePath } from '../../modules/module-path.ts';

export interface NamedMachine {
  readonly name: string;
  readonly machine: AnyStateMachine;
}

export const CATALOG: readonly NamedMachine[] = Object.entries<AnyStateMachine>(machines).map(
  ([name, machine]) => ({ name, machine }),
);

export const machineArgument = (whenLeftOut: string) =>
  new Argument(
    '[machine]',
    `an algorithm, a phase, or the path of a module that exports a machine (default: ${whenLeftOut})`,
  );

/** Finds a machine by its path, its name in the catalog, or a short form of that in any case. */
export async function findMachine(text: string): Promise<NamedMachine> {
  if (isModulePath(text)) return { name: text, machine: await loadMachine(text) };
  const wanted = fold(text);
  const [found, ...others] = CATALOG.filter(({ name, machine }) =>
    [name, name.split('/').at(-1) ?? name, machine.id].map(fold).includes(wanted),
  );
  if (!found) {
    const similar = CATALOG.filter(({ name }) => wanted !== '' && fold(name).includes(wanted));
    const advice = similar.length > 0 ? `Did you mean ${namesOf(similar)}? ` : '';
    throw new InputError(`unknown machine "${text}". ${advice}"tilewright graph" lists them all.`);
  }
  if (others.length > 0) {
    process.stderr.write(`tilewright: this is ${found.name}; see also ${namesOf(others)}\n`);
  }
  return found;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

function namesOf(entries: readonly NamedMachine[]): string {
  return entries.map(({ name }) => name).join(', ');
}
