import { CELL_STEPS } from '../environment/grid.ts';
import { type Action, isStep, letterOf, STEPS } from '../lattice/action.ts';
import { TILE_HERE, type ViewCode } from '../lattice/view-code.ts';
import { type Segment, settle } from './segment.ts';

// A fixed amount of memory in front of all machines' tables, in which a transition is one read.
// A slot has four words:

/** The id of the segment whose transition the slot holds. */
export const OWNER = 0;
export const NEXT = 1;
/** Non-zero only for a move that needs no check and no call, which the inner loop can make. */
export const CELL_STEP = 2;
/** From the low byte up: the step's letter, the action's index, and the acting machine's phase id. */
export const DEED = 3;

const SLOT_BITS = 19;
const ACTIONS: readonly (Action | undefined)[] = [...STEPS, 'increment', 'decrement', undefined];

/** A look without an action sees the same view again, so up to this many share one slot. */
const MAX_FOLDED_LOOKS = 64;

export const slots = new Int32Array(4 << SLOT_BITS);

/** Each segment's views lie in a row that starts at a scattered place, and the rows interleave. */
export function slotOf(segmentId: number, view: ViewCode): number {
  const row = Math.imul(segmentId, 0x9e3779b1) >>> (32 - SLOT_BITS);
  return ((row + view) & ((1 << SLOT_BITS) - 1)) << 2;
}

export function actionOf(deed: number): Action | undefined {
  return ACTIONS[(deed >> 8) & 0xff];
}

export const PHASE_SHIFT = 16;

/** Puts a transition into its slot, in place of whichever was there. */
export function fill(slot: number, segment: Segment, view: ViewCode, trusted: boolean): void {
  let next = segment;
  let action: Action | undefined;
  let phaseId = 0;
  for (
    let looks = 0;
    action === undefined && next.waitsForLook && looks < MAX_FOLDED_LOOKS;
    looks++
  ) {
    const { pair, caller } = next;
    if (!trusted) pair.table.confirm(pair, view);
    const answer = pair.table.answer(pair, view);
    action = answer.action;
    phaseId = pair.table.account.id;
    next = settle(caller, answer.next);
  }
  const cellStep = typeof action === 'number' && view & TILE_HERE ? CELL_STEPS[action] : 0;
  const letter = action !== undefined && isStep(action) ? letterOf(action).charCodeAt(0) : 0;
  slots[slot + OWNER] = segment.id;
  slots[slot + NEXT] = next.id;
  slots[slot + CELL_STEP] = next.waitsForLook ? cellStep : 0;
  slots[slot + DEED] = letter | (ACTIONS.indexOf(action) << 8) | (phaseId << PHASE_SHIFT);
}
