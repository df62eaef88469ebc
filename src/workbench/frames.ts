import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import type { Atom } from '../../machines/builder/domain.ts';
import { machinesUnder } from '../engine/program/machine-structure.ts';
import type { Frame } from '../engine/program/program.ts';
import { type Action, describeAction } from '../lattice/action.ts';

/** One thing that the agent senses or remembers, as a person reads it. */
export interface Reading {
  readonly name: string;
  readonly value: string;
  readonly description?: string;
}

export function memoryOf({ machine, context }: Frame): Reading[] {
  const memory = declarationOf(machine)?.memory;
  return Object.entries(context).map(([name, value]) => {
    const { words, description } = memory?.[name] ?? {};
    return { name, value: words?.[String(value)] ?? inWords(value), description };
  });
}

/** How to show the values of a team's signal: a number by its word if it has one, and any other as it is. */
export function signalNamer(root: AnyStateMachine): (value: Atom) => Atom {
  const [domain] = machinesUnder(root).flatMap((machine) => {
    const { team, memory } = declarationOf(machine) ?? {};
    return team?.signal === undefined ? [] : (memory?.[team.signal] ?? []);
  });
  return (value) => (typeof value === 'number' && domain?.words?.[value]) || value;
}

/** An action as it reads after "may not". */
export function actionInWords(action: Action): string {
  return describeAction(action).replace('handOver', 'hand over ').replace('Pebble', ' a pebble');
}

export function inWords(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return String(value);
}

/** Machines that do the same job may share an id, so one goes by the name that its caller gives it. */
export function nameOfCall({ machine }: Frame, caller: Frame | undefined): string {
  const calls = Object.entries(caller?.machine.implementations.actors ?? {});
  return calls.find(([, callee]) => callee === machine)?.[0] ?? machine.id;
}
