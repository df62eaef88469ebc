import type { AnyStateMachine } from 'xstate';
import type { Program } from './program.ts';

/**
 * The answers that a machine can give. They are its final states, if it has more than one.
 *
 * @example
 * possibleAnswers(machine); // ['yes', 'no']
 */
export function possibleAnswers({ root }: AnyStateMachine): string[] {
  const exits = Object.values(root.states).filter(({ type }) => type === 'final');
  return exits.length > 1 ? exits.map(({ key }) => key) : [];
}

/**
 * The final state in which a run has halted, or in a team the leader's. There is no answer if the
 * machine has only one final state.
 *
 * @example
 * answerOf(simulation); // 'yes'
 */
export function answerOf({ program, ending }: { program: Program; ending?: { exit?: string } }) {
  return possibleAnswers(program.machine).find((answer) => answer === ending?.exit);
}
