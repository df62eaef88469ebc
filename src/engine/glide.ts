import type { Cell } from '../environment/grid.ts';
import { VIEW_CODES, type ViewCode } from '../lattice/view-code.ts';
import { NO_ACCOUNT } from './call-stack.ts';
import { accountIdOf, cellStepOf, countChangeOf, type Effect, letterCodeOf } from './effect.ts';
import { effectIn, findSlot, maskOf, nextIn, store, widenMask } from './transition-cache.ts';
import { counterBits } from './transitions.ts';

/** The current batch of steps, as letters and by account id. Batches never overlap, so runs share these. */
export const letters = new Uint8Array(1 << 16);
export const stepsByAccount = new Int32Array(1 << 15);

/** Neither a view nor a link. */
const NO_WORD = VIEW_CODES;

/** What the inner loop needs to know of a run, as plain numbers. */
export class Glider {
  cell: Cell = 0;
  counter = 0;
  /** The signed id of the innermost segment. */
  segmentId = 0;
  accountId = NO_ACCOUNT;
  /** `CARRYING` or 0. */
  load: ViewCode = 0;
  /** The steps of this batch so far, and the number at which to stop. */
  taken = 0;
  end = 0;
  /** Where the loop detector wants to hear of the agent. */
  watchedCell: Cell = -1;
  counterCapacity = 0;
  isRecording = false;
  /** The last transition that was made. */
  effect: Effect = 0;

  /**
   * The inner loop: moves from tiles, which are always legal. It calls nothing, so that V8 compiles
   * it early and keeps its values in registers. Returns the slot of a transition that is no such
   * move, a negative number for one that is not learnt yet, or `ARRIVED`.
   */
  glide(words: Int32Array): number {
    const { load, end, watchedCell, counterCapacity, accountId, isRecording } = this;
    let { cell, counter, segmentId, taken, effect } = this;
    let word = words[cell] as number;
    let slot = 0;
    for (;;) {
      const mask = maskOf(segmentId);
      slot = findSlot(segmentId, (word | load | counterBits(counter)) & mask);
      if (slot < 0) break;
      const nextId = nextIn(slot);
      effect = effectIn(slot);
      const cellStep = cellStepOf(effect);
      const counted = (counter + countChangeOf(effect)) | 0;
      if (cellStep === 0 || counted >>> 0 > counterCapacity) break;
      // Along a column, segment and view stay the same, and so does the answer.
      const sameAgain = ((nextId ^ segmentId) | (counted ^ counter)) === 0 ? word & mask : NO_WORD;
      const before = taken;
      do {
        taken = (taken + 1) | 0;
        cell = (cell + cellStep) | 0;
        word = words[cell] as number;
      } while ((word & mask) === sameAgain && taken < end && cell !== watchedCell);
      if (word < 0) {
        cell = ~word;
        word = words[cell] as number;
      }
      counter = counted;
      segmentId = nextId;
      if (isRecording === true) for (let step = before; step < taken; step++) letters[step] = letterCodeOf(effect);
      const account = accountId === NO_ACCOUNT ? accountIdOf(effect) : accountId;
      stepsByAccount[account] = ((stepsByAccount[account] as number) + taken - before) | 0;
      if (nextId < 0 || taken >= end || cell === watchedCell) {
        slot = ARRIVED;
        break;
      }
    }
    this.cell = cell;
    this.counter = counter;
    this.segmentId = segmentId;
    this.taken = taken;
    this.effect = effect;
    return slot;
  }
}

/** The last move led to a call or a return, or to a moment that the loop detector must see. Slots are even. */
export const ARRIVED = 1;
