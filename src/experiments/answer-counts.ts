import type { AlgorithmChoice } from '../algorithms/choose.ts';
import { possibleAnswers } from '../engine/program/answers.ts';

/** How many runs gave each answer, rightly or not. */
export type AnswerCounts = Record<string, number>;

/**
 * A zero for each answer, so that one which is never given shows. Undefined if there are none.
 *
 * @example
 * noAnswersYet(machine); // { yes: 0, no: 0 }
 */
export function noAnswersYet(choice: AlgorithmChoice): AnswerCounts | undefined {
  const answers = typeof choice === 'string' ? [] : possibleAnswers(choice);
  return answers.length > 0 ? Object.fromEntries(answers.map((each) => [each, 0])) : undefined;
}

/**
 * The sums, or undefined if a part has no counts.
 *
 * @example
 * sumAnswers([{ yes: 1, no: 0 }, { yes: 1, no: 3 }]); // { yes: 2, no: 3 }
 */
export function sumAnswers(parts: readonly (AnswerCounts | undefined)[]): AnswerCounts | undefined {
  const sums = new Map<string, number>();
  for (const part of parts) {
    if (!part) return undefined;
    for (const [answer, count] of Object.entries(part))
      sums.set(answer, (sums.get(answer) ?? 0) + count);
  }
  return Object.fromEntries(sums);
}
