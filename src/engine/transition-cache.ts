import { EFFECT_SHIFT, type Effect } from './effect.ts';

// The cache in front of all machines' tables, in which a transition is nearly always one read.
// Each segment has a small hash table of its own, so that the slots in use lie close together.

// A segment's *head* says where its slots are.
/** The bits of a question that the segment's known answers depend on. The others are ignored. */
const MASK = 0;
const FIRST_SLOT = 1;
/** Leaves as many top bits of a hash as it takes to number the words of the segment's slots. */
const SHIFT = 2;
const SLOTS_FILLED = 3;
const HEAD_WORDS = 4;

// A slot's first word holds the effect in its high bits, and `FILLED` and the question in the rest.
const KEY_BITS = (1 << EFFECT_SHIFT) - 1;
const FILLED = 1 << (EFFECT_SHIFT - 1);
const NEXT = 1;
const SLOT_WORDS = 2;

const FIRST_SIZE = 4 * SLOT_WORDS;
/** At this share, few questions find another's answer in their slot. */
const FULLEST = 0.5;

// V8 compiles reads from a constant array best. Memory that is never touched costs nothing.
const slots = new Int32Array(SLOT_WORDS << 21);
const accountIds = new Uint16Array(slots.length / SLOT_WORDS);
/** V8 takes this field for a constant too, until the segments outgrow it. */
const index = { heads: new Int32Array(HEAD_WORDS << 18) };
/** Slot 0 stays empty: a head of zeros leads to it. */
let firstFree = SLOT_WORDS;

export interface Transition {
  /** The signed id of the segment that follows. */
  readonly next: number;
  readonly effect: Effect;
  /** What its step counts toward, unless a phase has called the segment. */
  readonly accountId: number;
}

export const nextIn = (slot: number) => slots[slot | NEXT] as number;
export const effectIn = (slot: number): Effect => slots[slot] as number;
export const accountIdIn = (slot: number) => accountIds[slot >> 1] as number;
export const maskOf = (segmentId: number) => index.heads[(segmentId << 2) | MASK] as number;

/** Must be called for each segment before it is asked about. */
export function addSegment(segmentId: number): void {
  if (segmentId * HEAD_WORDS < index.heads.length) return;
  const grown = new Int32Array(2 * segmentId * HEAD_WORDS);
  grown.set(index.heads);
  index.heads = grown;
}

/** The slot that holds the answer, or else the complement of the empty slot where it belongs. */
export function findSlot(segmentId: number, question: number): number {
  const { heads } = index;
  const masked = question & maskOf(segmentId);
  const first = heads[(segmentId << 2) | FIRST_SLOT] as number;
  const shift = heads[(segmentId << 2) | SHIFT] as number;
  let offset = (Math.imul(masked, 0x9e3779b1) >>> shift) & -SLOT_WORDS;
  for (;;) {
    const slot = (first + offset) | 0;
    const key = effectIn(slot) & KEY_BITS;
    if (key === (masked | FILLED)) return slot;
    if (key === 0) return ~slot;
    offset = (offset + SLOT_WORDS) & (-1 >>> shift);
  }
}

/**
 * Adds an answer that depends on these bits of the question, and returns its slot. Other answers
 * may move, or be forgotten. They stay right as the mask widens, since a question that finds one
 * agrees with it in all that it depends on.
 */
export function store(
  segmentId: number,
  question: number,
  bitsRead: number,
  answer: Transition,
): number {
  const head = segmentId * HEAD_WORDS;
  const { heads } = index;
  if (filledOf(head) * SLOT_WORDS >= FULLEST * sizeOf(head)) makeRoom(segmentId);
  heads[head | SLOTS_FILLED] = filledOf(head) + 1;
  heads[head | MASK] = maskOf(segmentId) | bitsRead;
  return fill(segmentId, question, answer);
}

function fill(
  segmentId: number,
  question: number,
  { next, effect, accountId }: Transition,
): number {
  const slot = ~findSlot(segmentId, question);
  slots[slot] = (effect & ~KEY_BITS) | FILLED | (question & maskOf(segmentId));
  slots[slot | NEXT] = next;
  accountIds[slot >> 1] = accountId;
  return slot;
}

const filledOf = (head: number) => index.heads[head | SLOTS_FILLED] as number;

/** The number of words in a segment's slots. */
function sizeOf(head: number): number {
  const shift = index.heads[head | SHIFT] as number;
  return shift === 0 ? 0 : 1 << (32 - shift);
}

/** Moves a segment's answers to twice as many slots. If those are not free, the cache starts afresh. */
function makeRoom(segmentId: number): void {
  const head = segmentId * HEAD_WORDS;
  const { heads } = index;
  if (firstFree + 2 * sizeOf(head) + FIRST_SIZE > slots.length) {
    heads.fill(0);
    slots.fill(0);
    firstFree = SLOT_WORDS;
  }
  const from = heads[head | FIRST_SLOT] as number;
  const size = sizeOf(head);
  heads[head | FIRST_SLOT] = firstFree;
  heads[head | SHIFT] = Math.clz32(Math.max(2 * size, FIRST_SIZE) - 1);
  firstFree += sizeOf(head);
  for (let slot = from; slot < from + size; slot += SLOT_WORDS) {
    const effect = effectIn(slot);
    if (effect === 0) continue;
    const answer = { next: nextIn(slot), effect, accountId: accountIdIn(slot) };
    fill(segmentId, effect & (FILLED - 1), answer);
  }
}
