import { PEBBLE_HERE } from '../lattice/view-code.ts';
import type { Cell, Grid } from './grid.ts';

/** The place of a pebble that lies on no tile. It is below every cell. */
const IN_HAND: Cell = -1;

/** Where the two pebbles are. They look alike, so they are told apart only by the order of their cells. */
export class Pebbles {
  lower = IN_HAND;
  higher = IN_HAND;
  readonly #grid: Grid;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  get areBothDown(): boolean {
    return this.lower !== IN_HAND;
  }

  get cells(): Cell[] {
    return [this.lower, this.higher].filter((cell) => cell !== IN_HAND);
  }

  /** For a grid that has been cleared. */
  forget(): void {
    this.lower = this.higher = IN_HAND;
  }

  /** There must be a pebble in hand, and none on this cell. */
  drop(cell: Cell): void {
    this.#grid.flip(cell, PEBBLE_HERE);
    this.lower = Math.min(cell, this.higher);
    this.higher = Math.max(cell, this.higher);
  }

  /** A pebble must lie on this cell. */
  take(cell: Cell): void {
    this.#grid.flip(cell, PEBBLE_HERE);
    if (this.higher === cell) this.higher = this.lower;
    this.lower = IN_HAND;
  }
}
