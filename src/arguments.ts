import type { AnyStateMachine } from 'xstate';
import { admit } from './engine/admission/admit.ts';
import { isMachine } from './engine/machine-structure.ts';
import { checkValue, type Rule } from './rules.ts';

export * from './rules.ts';

export const aMachine: Rule = { words: 'an XState machine', holds: isMachine };

export const anAlgorithm: Rule = {
  words: 'a name or an XState machine',
  holds: (value) => typeof value === 'string' || isMachine(value),
};

/** Refuses what is no machine, and any machine that the commands would refuse. */
export function checkMachine(place: string, machine: AnyStateMachine): void {
  checkValue(place, 'the machine', machine, aMachine);
  admit(machine, {});
}
