import type { Cell } from './grid.ts';

/** How many changes can be undone in a row. Markers nest only a few deep. */
const MEMORY = 8;

/**
 * Remembers whether the tiles are known to hold together without the agent, which spares a search.
 * A marker that is set down and taken up again leaves the tiles as they were, and so what was known.
 */
export class ConnectivityCache {
  isKnown = false;
  /** The latest lifts and placements that are not undone, and what was known before each. */
  readonly #cells = Array<Cell>(MEMORY).fill(0);
  readonly #wasKnown = Array<boolean>(MEMORY).fill(false);
  #count = 0;
  #top = 0;

  /** A tile has been placed on this cell, or lifted from it. */
  changed(cell: Cell): void {
    if (this.#count > 0 && this.#cells[this.#top] === cell) {
      this.isKnown = this.#wasKnown[this.#top] ?? false;
      this.#top = (this.#top + MEMORY - 1) % MEMORY;
      this.#count--;
      return;
    }
    this.#top = (this.#top + 1) % MEMORY;
    this.#count = Math.min(this.#count + 1, MEMORY);
    this.#cells[this.#top] = cell;
    this.#wasKnown[this.#top] = this.isKnown;
    this.isKnown = false;
  }

  forget(): void {
    this.isKnown = false;
    this.#count = 0;
  }
}
