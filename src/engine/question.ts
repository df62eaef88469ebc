import { COUNTER_NONZERO, VIEW_CODES } from '../lattice/view-code.ts';

// A question to the cache is a view with one more bit.

/** The engine's own addition to a view, from which it knows what a decrement will show. */
export const COUNTER_AT_ONE = VIEW_CODES;
export const EVERY_BIT = 2 * COUNTER_AT_ONE - 1;

/** The bits of a question that depend on the counter, computed without a branch. */
export function counterBits(counter: number): number {
  return ((-counter >> 31) & COUNTER_NONZERO) | ((((counter ^ 1) - 1) >> 31) & COUNTER_AT_ONE);
}
