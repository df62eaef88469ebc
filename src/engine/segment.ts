import { MachineError } from '../errors.ts';
import type { MachineTable } from './machine-table.ts';
import type { Pair } from './pair.ts';
import { addSegment } from './transition-cache.ts';

/** So many calls and returns in a row, without a look, are taken to go on forever. */
export const MAX_TRANSFERS = 10_000;

/** A phase is learnt anew for each context of a wiring machine in its segment, so those must be few. */
const MOST_CONTEXTS = 100;

/**
 * A piece of the call stack that the table engine treats as one state: a pair, with the wiring
 * machines that lead to it. Phases that alternate every few steps then cost no call. Other calls
 * start a new segment, so that a large subroutine's states are not multiplied by its callers'.
 */
export interface Segment {
  /** Dense, from 1. Equal segments are the same object. */
  readonly id: number;
  readonly pair: Pair;
  readonly caller: Segment | undefined;
  /** Neither calling nor finished. */
  readonly waitsForLook: boolean;
  callees?: Map<Pair, Segment>;
}

const segments: Segment[] = [];
const roots = new Map<Pair, Segment>();

export function segmentWithId(id: number): Segment {
  return segments[id - 1] as Segment;
}

/** The segment that a pair leads to, after all the calls and returns that stay within it. */
export function settle(within: Segment | undefined, first: Pair): Segment {
  let [caller, pair] = [within, first];
  for (let transfers = 0; transfers < MAX_TRANSFERS; transfers++) {
    const callee = pair.callee?.start;
    if (callee && sharesSegment(pair.table, callee.table)) {
      [caller, pair] = [intern(caller, pair), callee];
    } else if (pair.isFinal && caller) {
      [caller, pair] = [caller.caller, caller.pair.table.resume(caller.pair, pair).next];
    } else return intern(caller, pair);
  }
  throw neverLooks(pair);
}

function sharesSegment(caller: MachineTable, callee: MachineTable): boolean {
  const isSmallWiring = !caller.looks && caller.contexts <= MOST_CONTEXTS;
  return isSmallWiring && !(callee.looks && callee.calls);
}

export function pairsOf({ pair, caller }: Segment): Pair[] {
  return caller ? [...pairsOf(caller), pair] : [pair];
}

export function neverLooks({ table }: Pair): MachineError {
  return new MachineError(`machine ${table.name} calls and returns without ever looking`);
}

function intern(caller: Segment | undefined, pair: Pair): Segment {
  if (caller) caller.callees ??= new Map();
  const siblings = caller?.callees ?? roots;
  const known = siblings.get(pair);
  if (known) return known;
  const segment: Segment = {
    id: segments.length + 1,
    pair,
    caller,
    waitsForLook: !pair.callee && !pair.isFinal,
    callees: undefined,
  };
  segments.push(segment);
  addSegment(segment.id);
  siblings.set(pair, segment);
  return segment;
}

/** A segment as a number: its id if it waits for a look, and else the id's negative. */
export function signedId({ id, waitsForLook }: Segment): number {
  // `| 0` rules out -0, so V8 can keep ids as integers.
  return waitsForLook ? id : -id | 0;
}
