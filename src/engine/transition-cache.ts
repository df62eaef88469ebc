import { CELL_STEPS } from '../environment/grid.ts';
import { type Action, isStep, letterOf, STEPS } from '../lattice/action.ts';
import { TILE_HERE, type ViewCode } from '../lattice/view-code.ts';
import type { Program } from './program.ts';
import { StackTable } from './stack-table.ts';

/** A slot is four words: the state that owns it, the next state, the cell step and the details. */
export const SLOT_SIZE = 4;
export const OWNER = 0;
export const NEXT = 1;
/** Non-zero only for a move that needs no check, which is all that the inner loop handles. */
export const CELL_STEP = 2;
/** From the low bits up: the step's letter (8), the action (8) and the phase. */
export const DETAILS = 3;

const SLOTS = 1 << 19;
const ACTIONS: readonly (Action | undefined)[] = [...STEPS, 'increment', 'decrement', undefined];

/** Looks without an action see the same view again, and so many are folded into one entry. */
const MAX_FOLDED_LOOKS = 64;

/** Each state's views lie in a row that starts at a scattered place, and the rows interleave. */
export function slotOf(state: number, view: ViewCode): number {
  return (((Math.imul(state, 0x9e3779b1) >>> 13) + view) & (SLOTS - 1)) * SLOT_SIZE;
}

export const actionOf = (details: number) => ACTIONS[(details >> 8) & 0xff];
export const phaseIndexOf = (details: number) => details >> 16;

const caches = new WeakMap<Program, TransitionCache>();

/** A fixed amount of memory in front of a program's tables, in which a transition is one read. */
export class TransitionCache {
  readonly slots = new Int32Array(SLOTS * SLOT_SIZE);
  readonly table: StackTable;

  private constructor(program: Program) {
    this.table = new StackTable(program);
  }

  static of(program: Program): TransitionCache {
    const cache = caches.get(program) ?? new TransitionCache(program);
    caches.set(program, cache);
    return cache;
  }

  /** The slot that holds the transition, filled first if another state's is there. */
  lookUp(state: number, view: ViewCode): number {
    const slot = slotOf(state, view);
    if (this.slots[slot + OWNER] !== state) this.#fill(slot, state, view);
    return slot;
  }

  #fill(slot: number, state: number, view: ViewCode): void {
    let from = this.table.stack(state);
    let { next, action } = this.table.cycle(from, view);
    for (let looks = 1; looks < MAX_FOLDED_LOOKS && action === undefined && !next.halted; looks++) {
      from = next;
      ({ next, action } = this.table.cycle(from, view));
    }
    const isFreeMove = view & TILE_HERE && !next.halted;
    const letter = action !== undefined && isStep(action) ? letterOf(action).charCodeAt(0) : 0;
    this.slots[slot + OWNER] = state;
    this.slots[slot + NEXT] = next.id;
    this.slots[slot + CELL_STEP] =
      typeof action === 'number' && isFreeMove ? CELL_STEPS[action] : 0;
    this.slots[slot + DETAILS] = letter | (ACTIONS.indexOf(action) << 8) | (from.phase << 16);
  }
}
