import type { AnyStateMachine } from 'xstate';
import { checkValue, type Rule } from '../../argument-checks.ts';
import { isMachine } from '../program/machine-structure.ts';
import { admit } from './admit.ts';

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
