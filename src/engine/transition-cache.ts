import { CELL_STEPS } from '../environment/grid.ts';
import { type Action, isStep, letterOf, STEPS } from '../lattice/action.ts';
import { TILE_HERE, type ViewCode } from '../lattice/view-code.ts';
import type { Answer, Pair } from './machine-table.ts';

// A fixed amount of memory in front of all machines' tables, in which a transition is one read.
// A slot has four words:

/** The id of the pair whose transition the slot holds. */
export const OWNER = 0;
export const NEXT = 1;
/** Non-zero only for a move that needs no check and no call, which the inner loop can make. */
export const CELL_STEP = 2;
/** The step's letter in the low byte, and above it the action's index. */
export const DEED = 3;

const SLOT_BITS = 19;
const ACTIONS: readonly (Action | undefined)[] = [...STEPS, 'increment', 'decrement', undefined];

/** A look without an action sees the same view again, so up to this many share one slot. */
const MAX_FOLDED_LOOKS = 64;

export const slots = new Int32Array(4 << SLOT_BITS);

/** Each pair's views lie in a row that starts at a scattered place, and the rows interleave. */
export function slotOf(pairId: number, view: ViewCode): number {
  const row = Math.imul(pairId, 0x9e3779b1) >>> (32 - SLOT_BITS);
  return ((row + view) & ((1 << SLOT_BITS) - 1)) << 2;
}

export function actionOf(deed: number): Action | undefined {
  return ACTIONS[deed >> 8];
}

/** Puts a transition into its slot, in place of whichever was there. */
export function fill(slot: number, pair: Pair, view: ViewCode, trusted: boolean): void {
  let answer: Answer = { next: pair, action: undefined };
  let looks = 0;
  do {
    const from = answer.next;
    if (!trusted) from.table.confirm(from, view);
    answer = from.table.answer(from, view);
  } while (answer.action === undefined && waitsForLook(answer.next) && ++looks < MAX_FOLDED_LOOKS);

  const { next, action } = answer;
  const isFreeMove = typeof action === 'number' && view & TILE_HERE && waitsForLook(next);
  const letter = action !== undefined && isStep(action) ? letterOf(action).charCodeAt(0) : 0;
  slots[slot + OWNER] = pair.id;
  slots[slot + NEXT] = next.id;
  slots[slot + CELL_STEP] = isFreeMove ? CELL_STEPS[action] : 0;
  slots[slot + DEED] = letter | (ACTIONS.indexOf(action) << 8);
}

function waitsForLook({ callee, isFinal }: Pair): boolean {
  return !callee && !isFinal;
}
