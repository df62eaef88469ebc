import type { Cell } from '../environment/grid.ts';
import type { ViewCode } from '../lattice/view-code.ts';
import { NO_ACCOUNT } from './call-stack.ts';
import { cellStepOf, countChangeOf, type Effect, letterCodeOf } from './effect.ts';
import { counterBits } from './question.ts';
import { accountIdIn, effectIn, findSlot, maskOf, nextIn } from './transition-cache.ts';

// The current batch of steps, as letters and by account id. Batches never overlap, so runs share these.
export const letters = new Uint8Array(1 << 16);
export const stepsByAccount = new Int32Array(1 << 15);

/** What the step in this slot counts toward: the call stack's account, if that has one. */
export function accountFor(slot: number, stackAccountId: number): number {
  return stackAccountId === NO_ACCOUNT ? accountIdIn(slot) : stackAccountId;
}

export function countSteps(accountId: number, steps: number): void {
  stepsByAccount[accountId] = ((stepsByAccount[accountId] as number) + steps) | 0;
}

/** The cells at which moves and straight runs have ended, for the memo of calls. */
export const path = new Int32Array(1 << 16);
export const NO_PATH = -1;

/** No slot has this number, since all are even. */
export const ARRIVED = 1;

/** No mask has this bit, which tells a link between a grid's chunks from a view. */
const LINK = 1 << 31;

/** A run as the inner loop sees it: in plain numbers, which `Hurry` copies in and out. */
class Glider {
  cell: Cell = 0;
  counter = 0;
  counterCapacity = 0;
  /** `CARRYING` or 0. */
  load: ViewCode = 0;
  /** The signed id of the innermost segment. */
  segmentId = 0;
  accountId = NO_ACCOUNT;
  /** The steps of this batch so far. */
  taken = 0;
  /** The number of steps at which to stop. */
  end = 0;
  /** Where the loop detector wants to hear of the agent. */
  watchedCell: Cell = -1;
  isRecording = false;
  /** That of the transition that was looked up last. */
  effect: Effect = 0;
  /** `NO_PATH` unless a path is wanted. Once `path` is full, further cells are lost. */
  pathLength = NO_PATH;

  /**
   * The inner loop. It makes moves from tiles, which are always legal, and nothing else, so that V8
   * compiles it early and well. Split into methods, it loses a quarter of its speed. It returns:
   *
   * - the slot of a transition of another kind, which it has not made;
   * - a negative number, if the next transition is not in the cache;
   * - `ARRIVED`, after a move to a call, a return, the watched cell or the end.
   */
  glide(words: Int32Array): number {
    let { cell, segmentId, taken } = this;
    let held = this.load | counterBits(this.counter);
    let word = words[cell] as number;
    let slot: number;
    for (;;) {
      slot = findSlot(segmentId, word | held);
      if (slot < 0) break;
      const effect = effectIn(slot);
      const nextId = nextIn(slot);
      const cellStep = cellStepOf(effect);
      const countChange = countChangeOf(effect);
      this.effect = effect;
      if (cellStep === 0) break;
      // The first test spares an agent with a counter a branch that the processor cannot predict.
      if (this.counterCapacity !== 0 || countChange !== 0) {
        const counted = (this.counter + countChange) | 0;
        if (counted < 0 || counted > this.counterCapacity) break;
        this.counter = counted;
        held = this.load | counterBits(counted);
      }

      const before = taken;
      const mask = maskOf(segmentId) | LINK;
      const seen = word & mask;
      // `| 0` tells V8 that these sums cannot overflow.
      taken = (taken + 1) | 0;
      cell = (cell + cellStep) | 0;
      word = words[cell] as number;
      if (nextId === segmentId && countChange === 0) {
        // Along a column, the segment and what it reads stay the same, and so does the answer.
        const { end, watchedCell } = this;
        while ((word & mask) === seen && taken < end && cell !== watchedCell) {
          taken = (taken + 1) | 0;
          cell = (cell + cellStep) | 0;
          word = words[cell] as number;
        }
      }
      if (word < 0) {
        cell = ~word;
        word = words[cell] as number;
      }
      segmentId = nextId;

      if (this.pathLength !== NO_PATH) this.addToPath(cell);
      if (this.isRecording === true)
        for (let step = before; step < taken; step++) letters[step] = letterCodeOf(effect);
      countSteps(accountFor(slot, this.accountId), (taken - before) | 0);
      if (nextId < 0 || taken >= this.end || cell === this.watchedCell) {
        slot = ARRIVED;
        break;
      }
    }
    this.cell = cell;
    this.segmentId = segmentId;
    this.taken = taken;
    return slot;
  }

  addToPath(cell: Cell): void {
    if (this.pathLength < path.length) path[this.pathLength++] = cell;
  }
}

/** Runs never overlap within a batch, so they share one. */
export const glider = new Glider();
