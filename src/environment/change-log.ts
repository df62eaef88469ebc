import type { Cell } from './grid.ts';

export const CHANGES_KEPT = 64;
/** More open changes than this are taken for work, and not for markers. */
const MOST_OPEN = 8;

/**
 * Where tiles have been lifted and placed. A change is *open* at first, and leaves no trace if it
 * is undone, as when a marker is taken up again. *Settled* changes are numbered from 0.
 */
export class ChangeLog {
  /** The number of settled changes. */
  count = 0;
  readonly #settled: Cell[] = [];
  readonly #open: Cell[] = [];

  /** Whether the tiles lie as they did after the last settled change. */
  get isSettled(): boolean {
    return this.#open.length === 0;
  }

  add(cell: Cell): void {
    const open = this.#open;
    const undone = open.indexOf(cell);
    if (undone >= 0) {
      open[undone] = open[open.length - 1] as Cell;
      open.pop();
    } else if (open.push(cell) > MOST_OPEN) this.settle();
  }

  settle(): void {
    while (!this.isSettled) this.#settled[this.count++ % CHANGES_KEPT] = this.#open.pop() as Cell;
  }

  /** For when every node may have changed. It counts as more changes than are kept. */
  forget(): void {
    this.#open.length = 0;
    this.count += CHANGES_KEPT + 1;
  }

  /** Right only for the last `CHANGES_KEPT`. */
  cellOf(change: number): Cell {
    return this.#settled[change % CHANGES_KEPT] as Cell;
  }
}
