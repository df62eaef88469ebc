// A hash table in front of all machines' tables, in which a transition is nearly always one read.
// A slot holds a segment's id, a question about it, and two words of answer.

const SEGMENT = 0;
const QUESTION = 1;
const NEXT = 2;
const EFFECT = 3;
const WORDS = 4;

/** V8 compiles reads from a constant array best. Memory that is never touched costs nothing. */
const words = new Int32Array(WORDS << 20);
/**
 * The part in use starts small, to stay in the processor's cache, and doubles as it fills. `shift`
 * leaves as many top bits of a hash as it takes to number that part's words.
 */
const part = { lastSlot: (1 << 14) - WORDS, shift: 32 - 14, used: 0 };
/** At this share, few questions find another's answer in their slot. */
const FULLEST = 0.35;

/** The signed id of the segment that follows. */
export const nextIn = (slot: number) => words[slot | NEXT] as number;
export const effectIn = (slot: number) => words[slot | EFFECT] as number;

/** The slot that holds the answer, or else the complement of the empty slot where it belongs. */
export function findSlot(segmentId: number, question: number): number {
  const { lastSlot, shift } = part;
  const hash = Math.imul(Math.imul(segmentId, 0x01000193) ^ question, 0x9e3779b1);
  let slot = (hash >>> shift) & lastSlot;
  for (;;) {
    const owner = words[slot | SEGMENT];
    if (owner === segmentId && words[slot | QUESTION] === question) return slot;
    if (owner === 0) return ~slot;
    slot = (slot + WORDS) & lastSlot;
  }
}

/** Adds an answer, and returns its slot. Other answers may move to other slots. */
export function store(segmentId: number, question: number, next: number, effect: number): number {
  if (part.used * WORDS >= FULLEST * part.lastSlot) makeRoom();
  const slot = ~findSlot(segmentId, question);
  words[slot | SEGMENT] = segmentId;
  words[slot | QUESTION] = question;
  words[slot | NEXT] = next;
  words[slot | EFFECT] = effect;
  part.used++;
  return slot;
}

/** Doubles the part in use. Once that is the whole array, the cache starts afresh instead. */
function makeRoom(): void {
  const size = part.lastSlot + WORDS;
  const kept = words.slice(0, size < words.length ? size : 0);
  words.fill(0, 0, size);
  part.lastSlot += kept.length;
  part.shift = Math.clz32(part.lastSlot);
  part.used = 0;
  for (let slot = 0; slot < kept.length; slot += WORDS) {
    const segmentId = kept[slot | SEGMENT] as number;
    if (segmentId === 0) continue;
    const question = kept[slot | QUESTION] as number;
    store(segmentId, question, kept[slot | NEXT] as number, kept[slot | EFFECT] as number);
  }
}
