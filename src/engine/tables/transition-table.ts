import { CELL_STEPS } from '../../environment/grid.ts';
import { ACTIONS, type Action } from '../../lattice/action.ts';
import { TILE_HERE, type ViewCode } from '../../lattice/view-code.ts';
import type { Label } from '../program/phase-counter.ts';

/** What a segment does on a view, up to its next action, call or return. */
export interface Transition {
  readonly action?: Action;
  /** The label under which the step is counted. */
  readonly label: Label;
  /** The segment that follows. */
  readonly next: number;
  /** Whether the next segment waits for a look. Otherwise it calls another, or has finished. */
  readonly isLookNext: boolean;
  /** The bits of the view on which all this depends. */
  readonly bitsRead: number;
}

/** Where a transition starts in `rows`. */
export type TableRow = number;

// The columns of a row. An empty row holds only zeros.
const SEGMENT = 0;
const VIEW = 1;
export const NEXT = 2;
export const PACKED_ACTION = 3;
const ROW_LENGTH = 4;

const ACTION_OR_NONE = [undefined, ...ACTIONS];

// A packed action is four numbers in one word. From the high bits down, they take 7, 2, 5 and 18 bits.
/**
 * For a move that starts on a tile and is followed by a look: what it adds to the agent's cell.
 * Otherwise 0.
 */
export const cellStepOf = (packed: number) => packed >> 25;
/** What the action adds to the agent's counter, if a look follows it. */
export const countOf = (packed: number) => (packed << 7) >> 30;
export const actionOf = (packed: number) => ACTION_OR_NONE[(packed >> 18) & 0x1f];
export const labelOf = (packed: number): Label => packed & 0x3ffff;

function packAction({ action, label, isLookNext }: Transition, view: ViewCode): number {
  const other = (ACTION_OR_NONE.indexOf(action) << 18) | label;
  if (!isLookNext) return other;
  const cellStep = typeof action === 'number' && view & TILE_HERE ? CELL_STEPS[action] : 0;
  const count = Number(action === 'increment') - Number(action === 'decrement');
  return (cellStep << 25) | ((count & 3) << 23) | other;
}

/** The row for a segment and a masked view. If there is none yet, the empty row where it belongs. */
export function findRow(rows: Int32Array, segment: number, view: ViewCode): TableRow {
  const lastRow = rows.length - ROW_LENGTH;
  // Multiplying by a large odd number spreads keys over the high bits.
  const hash = Math.imul(segment, 0x85ebca6b) ^ Math.imul(view, 0x9e3779b1);
  let row = (hash >>> Math.clz32(lastRow)) & lastRow;
  for (;;) {
    const held = rows[row | SEGMENT];
    if ((held === segment && rows[row | VIEW] === view) || held === 0) return row;
    row = (row + ROW_LENGTH) & lastRow;
  }
}

/**
 * The known transitions, by segment and view. The engine reads one for each step, so they are
 * stored in one hash table of integers. With an object for each transition, a step takes twice as
 * long.
 */
export class TransitionTable {
  rows = new Int32Array(16 * ROW_LENGTH);
  /**
   * For each segment, the bits of the view that any of its transitions reads. A mask only grows.
   * Older rows stay right, because their transitions do not read the new bits.
   */
  masks = new Int32Array(16);
  size = 0;

  /** The row of a transition, or undefined if it is not known. */
  find(segment: number, view: ViewCode): TableRow | undefined {
    const row = findRow(this.rows, segment, view & (this.masks[segment] as number));
    return this.rows[row | SEGMENT] === 0 ? undefined : row;
  }

  nextIn(row: TableRow): number {
    return this.rows[row | NEXT] as number;
  }

  packedActionIn(row: TableRow): number {
    return this.rows[row | PACKED_ACTION] as number;
  }

  /** Must be called before a segment is asked about. */
  addSegment(segment: number): void {
    if (segment < this.masks.length) return;
    const masks = new Int32Array(2 * segment);
    masks.set(this.masks);
    this.masks = masks;
  }

  add(segment: number, view: ViewCode, transition: Transition): TableRow {
    // Half of the rows stay empty, so that most keys are found in the first that is tried.
    if (2 * ++this.size * ROW_LENGTH > this.rows.length) this.#grow();
    const { rows, masks } = this;
    const mask = (masks[segment] as number) | transition.bitsRead | TILE_HERE;
    masks[segment] = mask;
    const row = findRow(rows, segment, view & mask);
    rows[row | SEGMENT] = segment;
    rows[row | VIEW] = view & mask;
    rows[row | NEXT] = transition.next;
    rows[row | PACKED_ACTION] = packAction(transition, view);
    return row;
  }

  #grow(): void {
    const old = this.rows;
    this.rows = new Int32Array(2 * old.length);
    for (let row = 0; row < old.length; row += ROW_LENGTH) {
      if (old[row | SEGMENT] === 0) continue;
      const to = findRow(this.rows, old[row | SEGMENT] as number, old[row | VIEW] as number);
      this.rows.set(old.subarray(row, row + ROW_LENGTH), to);
    }
  }
}
