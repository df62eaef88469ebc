import type { AnyStateMachine } from 'xstate';
import type { Program } from './program.ts';

/**
 * The answers that a machine can give: its final states, if it has a choice of them.
 *
 * @example
 * possibleAnswers(machine); // ['yes', 'no']
 */
export function possibleAnswers({ root }: AnyStateMachine): string[] {
  const exits = Object.values(root.states).filter(({ type }) => type === 'final');
  return exits.length > 1 ? exits.map(({ key }) => key) : [];
}

/**
 * The exit of a run that has halted, which in a team is the leader's, unless its machine has only one.
 *
 * @example
 * answerOf(simulation); // 'yes'
 */
export function answerOf({ program, ending }: { program: Program; ending?: { exit?: string } }) {
  return possibleAnswers(program.machine).find((answer) => answer === ending?.exit);
}
