import type { Cell, Grid } from '../../environment/grid.ts';

export const BOX_WORDS = 4;

/** Beyond every column and row. */
const FAR = 1 << 29;

// The processor cannot predict whether a walk leaves its box, so these two have no branch.
const lower = (a: number, b: number) => (a + ((b - a) & ((b - a) >> 31))) | 0;
const higher = (a: number, b: number) => (a - ((a - b) & ((a - b) >> 31))) | 0;

/** The columns and the rows that a walk spans. */
export class Box {
  #firstColumn = FAR;
  #lastColumn = -FAR;
  #firstRow = FAR;
  #lastRow = -FAR;

  clear(): void {
    this.#firstColumn = this.#firstRow = FAR;
    this.#lastColumn = this.#lastRow = -FAR;
  }

  /** Includes the cells from place `from` up to `to`. */
  includeCells(grid: Grid, cells: Int32Array, from: number, to: number): void {
    let firstColumn = FAR;
    let lastColumn = -FAR;
    let firstRow = FAR;
    let lastRow = -FAR;
    for (let place = from; place < to; place++) {
      const column = grid.columnOf(cells[place] as Cell);
      const row = grid.rowOf(cells[place] as Cell);
      firstColumn = lower(firstColumn, column);
      lastColumn = higher(lastColumn, column);
      firstRow = lower(firstRow, row);
      lastRow = higher(lastRow, row);
    }
    this.#widen(firstColumn, lastColumn, firstRow, lastRow);
  }

  includeBox(other: Box): void {
    this.#widen(other.#firstColumn, other.#lastColumn, other.#firstRow, other.#lastRow);
  }

  /** True of every cell that the walk has stood on or seen, and of some more. */
  isNear(grid: Grid, cell: Cell): boolean {
    const column = grid.columnOf(cell);
    const row = grid.rowOf(cell);
    const inColumns = (column + 1 - this.#firstColumn) | (this.#lastColumn + 1 - column);
    const inRows = (row + 1 - this.#firstRow) | (this.#lastRow + 1 - row);
    return (inColumns | inRows) >= 0;
  }

  write(words: Int32Array, at: number): void {
    words[at] = this.#firstColumn;
    words[at + 1] = this.#lastColumn;
    words[at + 2] = this.#firstRow;
    words[at + 3] = this.#lastRow;
  }

  read(words: Int32Array, at: number): void {
    this.#firstColumn = words[at] as number;
    this.#lastColumn = words[at + 1] as number;
    this.#firstRow = words[at + 2] as number;
    this.#lastRow = words[at + 3] as number;
  }

  #widen(firstColumn: number, lastColumn: number, firstRow: number, lastRow: number): void {
    this.#firstColumn = lower(this.#firstColumn, firstColumn);
    this.#lastColumn = higher(this.#lastColumn, lastColumn);
    this.#firstRow = lower(this.#firstRow, firstRow);
    this.#lastRow = higher(this.#lastRow, lastRow);
  }
}
