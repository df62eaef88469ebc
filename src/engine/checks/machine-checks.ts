import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import { checkValue, type Rule } from '../../argument-checks.ts';
import { InputError } from '../../errors.ts';
import { isMachineModule } from '../program/machine-module.ts';
import { isMachine } from '../program/machine-structure.ts';
import { checkAutomaton } from './check-automaton.ts';

export const aMachine: Rule = { words: 'an XState machine', holds: isMachine };

export const anAlgorithm: Rule = {
  words: "a name, an XState machine or a machine's module",
  holds: (value) => typeof value === 'string' || isMachine(value) || isMachineModule(value),
};

/** Refuses what is no machine, and any machine that the commands would refuse. */
export function checkMachine(place: string, machine: AnyStateMachine): void {
  checkValue(place, 'the machine', machine, aMachine);
  checkAutomaton(machine, {});
}

/** Refuses an input that lacks a declared field or leaves its domain, before the machine is blamed. */
export function checkInput(machine: AnyStateMachine, input: unknown): void {
  const { memory = {}, input: fields = [] } = declarationOf(machine) ?? {};
  for (const field of fields) {
    if (!(field in Object(input)))
      throw new InputError(`${machine.id} needs "${field}" in its input`);
    const values: readonly unknown[] = memory[field]?.values ?? [];
    const words = memory[field]?.isDirection
      ? 'a direction, which is a number from 0 to 5 such as the export N'
      : `one of ${values.map((value) => JSON.stringify(value)).join(', ')}`;
    const holds = (value: unknown) => values.includes(value);
    checkValue(`the input of ${machine.id}`, field, Object(input)[field], { words, holds });
  }
}
