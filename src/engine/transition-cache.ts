// A hash table in front of all machines' tables, in which a transition is nearly always one read.
// A slot holds a segment's id, a question about it, and two words of answer.

const SEGMENT = 0;
const QUESTION = 1;
/** The signed id of the segment that follows. */
export const NEXT = 2;
export const EFFECT = 3;

const WORDS = 4;
/** It starts small, to stay in the processor's cache, and starts afresh rather than pass 16 MB. */
const FIRST_SLOTS = 1 << 12;
const MOST_SLOTS = 1 << 20;
/** At this share, few questions find another's answer in their slot. */
const FULLEST = 0.35;

export const cache = { words: new Int32Array(WORDS * FIRST_SLOTS), used: 0 };

/** The slot that holds the answer, or else the complement of the empty slot where it belongs. */
export function findSlot(words: Int32Array, segmentId: number, question: number): number {
  const mask = words.length - WORDS;
  let slot = (Math.imul(Math.imul(segmentId, 0x01000193) ^ question, 0x9e3779b1) >>> 10) & mask;
  for (;;) {
    const owner = words[slot + SEGMENT];
    if (owner === segmentId && words[slot + QUESTION] === question) return slot;
    if (owner === 0) return ~slot;
    slot = (slot + WORDS) & mask;
  }
}

/** Adds an answer, and returns its slot. `cache.words` may be another array afterwards. */
export function store(segmentId: number, question: number, next: number, effect: number): number {
  if (cache.used >= (FULLEST * cache.words.length) / WORDS) makeRoom();
  const { words } = cache;
  const slot = ~findSlot(words, segmentId, question);
  words[slot + SEGMENT] = segmentId;
  words[slot + QUESTION] = question;
  words[slot + NEXT] = next;
  words[slot + EFFECT] = effect;
  cache.used++;
  return slot;
}

function makeRoom(): void {
  const old = cache.words;
  const mayGrow = old.length < WORDS * MOST_SLOTS;
  cache.words = new Int32Array(mayGrow ? 2 * old.length : old.length);
  cache.used = 0;
  for (let slot = 0; mayGrow && slot < old.length; slot += WORDS) {
    const segmentId = old[slot + SEGMENT] as number;
    if (segmentId === 0) continue;
    store(
      segmentId,
      old[slot + QUESTION] as number,
      old[slot + NEXT] as number,
      old[slot + EFFECT] as number,
    );
  }
}
