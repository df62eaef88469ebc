import { CELL_STEPS } from '../environment/grid.ts';
import { type Action, isStep, letterOf, STEPS } from '../lattice/action.ts';
import { TILE_HERE, VIEW_CODES, type ViewCode } from '../lattice/view-code.ts';
import { segmentWithId, settle, signedId } from './segment.ts';

// A fixed amount of memory in front of all machines' tables, in which a transition is one read.
// A slot answers one question about a segment: what it does on a view, whom it calls or what it
// returns, or where it goes on after an output. It has four words.

/** The id of the segment that was asked about. Any other value means that the slot is not its. */
export const OWNER = 0;
/** The signed id of the segment that follows, or 0 for one that returns. */
export const NEXT = 1;
/** On a view: the offset of a move from a tile, which needs no check. For any other action it is 0. */
export const CELL_STEP = 2;
/** On a view, from the low byte up: the step's letter, the action's index, and its account's id. */
export const EFFECT = 3;
/** For a segment that returns: the id of its output. */
export const OUTPUT = 2;
/** For a segment that calls: the account of the steps under it, or `NO_ACCOUNT` if it is no phase. */
export const ACCOUNT = 3;

export const NO_ACCOUNT = -1;
export const ACCOUNT_SHIFT = 16;

const SLOT_BITS = 19;
const ACTIONS: readonly (Action | undefined)[] = [...STEPS, 'increment', 'decrement', undefined];

/** The questions that are not views are numbered after them. */
const TRANSFER = VIEW_CODES;
const FIRST_OUTPUT = TRANSFER + 1;

/** A look without an action sees the same view again, so up to this many share one slot. */
const MAX_FOLDED_LOOKS = 64;

export const slots = new Int32Array(4 << SLOT_BITS);

/** Each segment's questions lie in a row that starts at a scattered place, and the rows interleave. */
export function slotOf(segmentId: number, question: number): number {
  const row = Math.imul(segmentId, 0x9e3779b1) >>> (32 - SLOT_BITS);
  return ((row + question) & ((1 << SLOT_BITS) - 1)) << 2;
}

export function actionOf(effect: number): Action | undefined {
  return ACTIONS[(effect >> 8) & 0xff];
}

/** Puts what a segment does on a view into its slot, in place of whatever was there. */
export function fill(slot: number, segmentId: number, view: ViewCode, trusted: boolean): void {
  let next = segmentWithId(segmentId);
  let action: Action | undefined;
  let accountId = 0;
  for (
    let looks = 0;
    action === undefined && next.waitsForLook && looks < MAX_FOLDED_LOOKS;
    looks++
  ) {
    const { pair, caller } = next;
    if (!trusted) pair.table.confirm(pair, view);
    const answer = pair.table.answer(pair, view);
    action = answer.action;
    accountId = pair.table.account.id;
    next = settle(caller, answer.next);
  }
  const cellStep = typeof action === 'number' && view & TILE_HERE ? CELL_STEPS[action] : 0;
  const letter = action !== undefined && isStep(action) ? letterOf(action).charCodeAt(0) : 0;
  const effect = letter | (ACTIONS.indexOf(action) << 8) | (accountId << ACCOUNT_SHIFT);
  write(slot, segmentId, signedId(next), cellStep, effect);
}

/** The filled slot of a segment that calls or returns. */
export function transferSlot(segmentId: number): number {
  const slot = slotOf(segmentId, TRANSFER);
  if (slots[slot + OWNER] !== segmentId) fillTransfer(slot, segmentId);
  return slot;
}

/** The filled slot that says where a caller goes on, after its callee has ended with this output. */
export function resumptionSlot(callerId: number, finishedId: number, outputId: number): number {
  const slot = slotOf(callerId, FIRST_OUTPUT + outputId);
  if (slots[slot + OWNER] !== callerId) fillResumption(slot, callerId, finishedId);
  return slot;
}

function fillTransfer(slot: number, segmentId: number): void {
  const { callee, table, outputId } = segmentWithId(segmentId).pair;
  const entry = callee ? signedId(settle(undefined, callee.start)) : 0;
  write(slot, segmentId, entry, outputId, callee && table.looks ? callee.account.id : NO_ACCOUNT);
}

function fillResumption(slot: number, callerId: number, finishedId: number): void {
  const { pair, caller } = segmentWithId(callerId);
  const { next } = pair.table.resume(pair, segmentWithId(finishedId).pair);
  write(slot, callerId, signedId(settle(caller, next)), 0, 0);
}

function write(slot: number, owner: number, next: number, third: number, fourth: number): void {
  slots[slot + OWNER] = owner;
  slots[slot + NEXT] = next;
  slots[slot + 2] = third;
  slots[slot + 3] = fourth;
}
