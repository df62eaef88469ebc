import { admit } from './admission/admit.ts';
import { MachineTable } from './machine-table.ts';
import type { Pair } from './pair.ts';
import { type Account, accountWithId } from './phase-tally.ts';
import type { Frame, Program } from './program.ts';
import {
  MAX_TRANSFERS,
  neverLooks,
  pairsOf,
  type Segment,
  segmentWithId,
  settle,
  signedId,
} from './segment.ts';
import { resumption } from './transitions.ts';

export const NO_ACCOUNT = -1;

/** More than within a segment, since those of several large wiring machines add up here. */
const MAX_TRANSFERS_BETWEEN_SEGMENTS = 100 * MAX_TRANSFERS;

/**
 * Two numbers for each segment that calls or returns, by its id: the signed id at which its callee
 * starts and the account for the steps under it, or else `RETURNS` and the id of its output.
 */
let transfers = new Int32Array(1 << 12);
const UNKNOWN = 0;
const RETURNS = 1 << 30;

function learnTransfer(segmentId: number): void {
  const { callee, table, outputId } = segmentWithId(segmentId).pair;
  if (2 * segmentId >= transfers.length) {
    const grown = new Int32Array(4 * segmentId);
    grown.set(transfers);
    transfers = grown;
  }
  const accountId = callee && table.looks ? callee.account.id : NO_ACCOUNT;
  transfers.set(
    callee ? [signedId(settle(undefined, callee.start)), accountId] : [RETURNS, outputId],
    2 * segmentId,
  );
}

/** Hears of each call and each return, in order. */
export interface CallWatcher {
  /** Returns the signed id to go on at: the callee's entry, or its end if the call is skipped. */
  called(entryId: number, accountId: number): number;
  returned(finishedId: number): void;
}

const starts = new WeakMap<Program, Segment>();

/** The agent's whole control state, as the ids of segments. */
export class CallStack {
  /** The innermost segment, which waits for a look unless the program has halted. */
  topId = 0;
  /** The id of the account for a subroutine's steps, or `NO_ACCOUNT` if the top is a phase itself. */
  accountId = NO_ACCOUNT;
  /** Entries from `#depth` on are stale. */
  #callers: number[] = [];
  #depth = 0;
  /** The place among the callers of the phase that owns `accountId`. */
  #accountDepth = -1;

  static start(program: Program): CallStack {
    let first = starts.get(program);
    if (!first) {
      if (!program.trusted) admit(program.machine, program.input);
      first = settle(undefined, MachineTable.of(program.machine).start(program.input));
      starts.set(program, first);
    }
    const stack = new CallStack();
    stack.goTo(signedId(first));
    return stack;
  }

  get top(): Segment {
    return segmentWithId(this.topId);
  }

  /** What the next step counts toward. */
  get account(): Account {
    return this.accountId === NO_ACCOUNT
      ? this.top.pair.table.account
      : accountWithId(this.accountId);
  }

  /** Why no look is answered, if that is because a callee's end was not taken up. */
  get stall(): string | undefined {
    const { isStalled, table, rest } = this.top.pair;
    if (!isStalled) return undefined;
    return `the callee of ${table.name} has ended, but no onDone leads out of ${rest.state}`;
  }

  /**
   * Replaces the top by a segment with this signed id, then calls and returns until a machine is
   * ready to look. Returns the new top's signed id, which is negative if the program has halted.
   */
  goTo(signed: number, watcher?: CallWatcher): number {
    let next = signed;
    for (let count = 0; next < 0; count++) {
      const id = -next | 0;
      if (count === MAX_TRANSFERS_BETWEEN_SEGMENTS) throw neverLooks(segmentWithId(id).pair);
      if (2 * id >= transfers.length || transfers[2 * id] === UNKNOWN) learnTransfer(id);
      const entry = transfers[2 * id] as number;
      const detail = transfers[2 * id + 1] as number;
      if (entry !== RETURNS) {
        this.#push(id, detail);
        next = watcher ? watcher.called(entry, this.accountId) : entry;
        // A call that is skipped has looked, so the count starts afresh.
        if (next !== entry) count = -1;
      } else if (this.#depth > 0) {
        watcher?.returned(id);
        next = resumption(this.#pop(), id, detail);
      } else break;
    }
    this.topId = Math.abs(next) | 0;
    return next;
  }

  /** Replaces the innermost machine's pair. */
  goToPair(next: Pair): void {
    this.goTo(signedId(settle(this.top.caller, next)));
  }

  copy(): CallStack {
    const copy = new CallStack();
    copy.topId = this.topId;
    copy.accountId = this.accountId;
    copy.#callers = [...this.#callers];
    copy.#depth = this.#depth;
    copy.#accountDepth = this.#accountDepth;
    return copy;
  }

  key(): string {
    return this.#ids().join();
  }

  /** Each running machine's pair, from the outermost in. */
  pairs(): Pair[] {
    return this.#ids().map(segmentWithId).flatMap(pairsOf);
  }

  frames(): Frame[] {
    return this.pairs().map(({ table: { machine }, rest: { state, context } }) => ({
      machine,
      state,
      context,
    }));
  }

  #ids(): number[] {
    return [...this.#callers.slice(0, this.#depth), this.topId];
  }

  #push(callerId: number, accountId: number): void {
    if (this.accountId === NO_ACCOUNT) {
      this.accountId = accountId;
      this.#accountDepth = this.#depth;
    }
    this.#callers[this.#depth++] = callerId;
  }

  #pop(): number {
    if (--this.#depth === this.#accountDepth) this.accountId = NO_ACCOUNT;
    return this.#callers[this.#depth] as number;
  }
}
