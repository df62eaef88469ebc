import { BOX_WORDS, Box } from './box.ts';
import { STANCE_WORDS, Stance } from './stance.ts';
import { SPLIT_WORDS, StepSplit } from './step-split.ts';

/** What a called machine did from its start to its end, at which the tiles lay as before. */
export class Call {
  readonly before = new Stance();
  readonly after = new Stance();
  readonly box = new Box();
  readonly split = new StepSplit();
  steps = 0;
  /** Whether tiles were lifted or placed on the way. */
  movesTiles = false;
  /** The number of settled changes, when the call was last known to go like this. */
  knownAt = 0;
}

// Calls are kept as plain words, since so many objects would keep the garbage collector busy.
const GENERATION = 0;
const BEFORE = 1;
const AFTER = BEFORE + STANCE_WORDS;
const BOX = AFTER + STANCE_WORDS;
const SPLIT = BOX + BOX_WORDS;
const STEPS = SPLIT + SPLIT_WORDS;
const MOVES_TILES = STEPS + 1;
const KNOWN_AT = STEPS + 2;
const RECORD_WORDS = STEPS + 3;

const RECORDS = 1 << 18;

/** A ring, in the order of the calls, which is also the order in which they tend to come again. */
const records = new Int32Array(RECORDS * RECORD_WORDS);
/** By the hash of a stance, the latest record that had it. */
const latest = new Int32Array(RECORDS);
const placeOf = (stance: Stance) => stance.hash() & (latest.length - 1);
/** Runs share the ring. A record names cells, so it serves only the grid of its generation. */
const ring = { next: 0, generation: 0, expected: 0 };

/** The record of a call from this stance, or -1. */
export function findRecord(generation: number, before: Stance): number {
  // Trying the one after the last that was found often spares a wait for memory.
  let record = ring.expected;
  if (!isRecordOf(record, generation, before)) {
    record = latest[placeOf(before)] as number;
    if (!isRecordOf(record, generation, before)) return -1;
  }
  ring.expected = following(record);
  return record;
}

function isRecordOf(record: number, generation: number, before: Stance): boolean {
  return records[record + GENERATION] === generation && before.isWritten(records, record + BEFORE);
}

function following(record: number): number {
  return (record + RECORD_WORDS) % records.length;
}

/** Fills in a call from its record. */
export function readRecord(record: number, call: Call): void {
  call.after.read(records, record + AFTER);
  call.box.read(records, record + BOX);
  call.split.read(records, record + SPLIT);
  call.steps = records[record + STEPS] as number;
  call.movesTiles = records[record + MOVES_TILES] === 1;
  call.knownAt = records[record + KNOWN_AT] as number;
}

export function renewRecord(record: number, knownAt: number): void {
  records[record + KNOWN_AT] = knownAt;
}

/** Keeps a call, in place of the last one from its stance, or else of the oldest. */
export function writeRecord(generation: number, call: Call): void {
  const outdated = findRecord(generation, call.before);
  const record = outdated >= 0 ? outdated : takeOldest(generation);
  latest[placeOf(call.before)] = record;
  records[record + GENERATION] = generation;
  call.before.write(records, record + BEFORE);
  call.after.write(records, record + AFTER);
  call.box.write(records, record + BOX);
  call.split.write(records, record + SPLIT);
  records[record + STEPS] = call.steps;
  records[record + MOVES_TILES] = Number(call.movesTiles);
  records[record + KNOWN_AT] = call.knownAt;
}

function takeOldest(generation: number): number {
  // A new run starts at the front, so that a batch of small ones touches little memory.
  const record = generation === ring.generation ? ring.next : 0;
  ring.generation = generation;
  ring.next = following(record);
  return record;
}
