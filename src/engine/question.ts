import { COUNTER_NONZERO, VIEW_CODES } from '../lattice/view-code.ts';

// A question to the cache is a view, without the bits that its segment has never read. Views that
// differ only in those then share a slot.

/** The engine's own addition to a view, from which it knows what a decrement will show. */
export const COUNTER_AT_ONE = VIEW_CODES;
export const EVERY_BIT = 2 * COUNTER_AT_ONE - 1;

/** Every mask has it, so that no link between a grid's chunks passes for a view. */
const SIGN = 1 << 31;

/** Segments beyond this many share masks. A mask that is too wide only costs slots. */
const MASKS = 1 << 18;
const masks = new Int32Array(MASKS);

/** The bits of a view that depend on the counter, computed without a branch. */
export function counterBits(counter: number): number {
  return ((-counter >> 31) & COUNTER_NONZERO) | ((((counter ^ 1) - 1) >> 31) & COUNTER_AT_ONE);
}

/** The bits that a segment's known answers depend on. */
export const maskOf = (segmentId: number) => masks[segmentId & (MASKS - 1)] as number;

/** Older slots stay right: a view that finds one agrees with it in all that its answer read. */
export function widenMask(segmentId: number, bits: number): void {
  masks[segmentId & (MASKS - 1)] = maskOf(segmentId) | bits | SIGN;
}
