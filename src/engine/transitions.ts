import type { Action } from '../lattice/action.ts';
import { COUNTER_NONZERO, TILE_HERE } from '../lattice/view-code.ts';
import { type EffectParts, packEffect } from './effect.ts';
import { COUNTER_AT_ONE, EVERY_BIT } from './question.ts';
import { segmentWithId, settle, signedId } from './segment.ts';
import { findSlot, nextIn, store } from './transition-cache.ts';

// The two questions that the cache answers: what a segment does on a view, and where a caller goes
// on after an output of its callee. A segment that calls never looks, so it is asked only one of them.

/** A look without a step sees the same nodes again, so up to this many share one slot. */
const MAX_FOLDED_LOOKS = 64;

/** Learns what a segment does on a view, up to its next step, call or return. Returns the slot. */
export function learnLook(segmentId: number, question: number, trusted: boolean): number {
  let next = segmentWithId(segmentId);
  let view = question & ~COUNTER_AT_ONE;
  let action: Action | undefined;
  let countChange: EffectParts['countChange'] = 0;
  let accountId = 0;
  // A user's machine is asked about every view, in case it answers like views in two ways.
  let bitsRead = trusted ? TILE_HERE : EVERY_BIT;
  for (
    let looks = 0;
    action === undefined && next.waitsForLook && looks < MAX_FOLDED_LOOKS;
    looks++
  ) {
    const { pair, caller } = next;
    // If the count is illegal, the error must name the phase that made it.
    if (countChange !== 0 && pair.table.account.id !== accountId) break;
    if (!trusted) pair.table.confirm(pair, view);
    const answer = pair.table.answer(pair, view);
    bitsRead |= pair.answers.bitsRead(view);
    action = answer.action;
    accountId = pair.table.account.id;
    next = settle(caller, answer.next);
    if (countChange === 0 && (action === 'increment' || action === 'decrement')) {
      countChange = action === 'increment' ? 1 : -1;
      if (countChange < 0) bitsRead |= COUNTER_AT_ONE;
      const isZeroNow = countChange < 0 && question & COUNTER_AT_ONE;
      view = isZeroNow ? view & ~COUNTER_NONZERO : view | COUNTER_NONZERO;
      action = undefined;
    }
  }
  const effect = packEffect({ action, isOnTile: (view & TILE_HERE) !== 0, countChange });
  return store(segmentId, question, bitsRead, { next: signedId(next), effect, accountId });
}

/** The signed id of the segment in which a caller goes on, after its callee has ended with this output. */
export function resumption(callerId: number, finishedId: number, outputId: number): number {
  const found = findSlot(callerId, outputId);
  const slot = found >= 0 ? found : learnResumption(callerId, finishedId, outputId);
  return nextIn(slot);
}

function learnResumption(callerId: number, finishedId: number, outputId: number): number {
  const { pair, caller } = segmentWithId(callerId);
  const { next } = pair.table.resume(pair, segmentWithId(finishedId).pair);
  return store(callerId, outputId, EVERY_BIT, {
    next: signedId(settle(caller, next)),
    effect: 0,
    accountId: 0,
  });
}
