import type { Direction } from '../lattice/direction.ts';
import type { Cell, Grid } from './grid.ts';

/** Finds out whether some cells are connected, without visiting the whole shape. */
export class ConnectivitySearch {
  readonly #grid: Grid;
  /** Which search has found each cell. Each has a new, higher number, so no mark is ever erased. */
  #foundBy: Float64Array | undefined;
  #searches = 0;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  /** Searches from all seeds in turn, so the cost follows the shortest cycle or the smallest part. */
  reachEachOther(seeds: readonly Cell[], isSolid: (cell: Cell) => boolean): boolean {
    const grid = this.#grid;
    if (this.#foundBy?.length !== grid.words.length)
      this.#foundBy = new Float64Array(grid.words.length);
    const foundBy = this.#foundBy;
    const firstNumber = this.#searches + 1;
    this.#searches += seeds.length;
    const searches = seeds.map((seed, part) => {
      foundBy[seed] = firstNumber + part;
      return { part, queue: [seed], next: 0 };
    });
    for (let parts = seeds.length, turn = 0; ; turn = (turn + 1) % seeds.length) {
      const search = searches[turn] as Search;
      if (search.next === search.queue.length) {
        if (isExhausted(searches, search.part)) return false;
        continue;
      }
      const cell = search.queue[search.next++] as Cell;
      for (let direction = 0; direction < 6; direction++) {
        const next = grid.neighbour(cell, direction as Direction);
        if (!isSolid(next)) continue;
        const finder = (foundBy[next] as number) - firstNumber;
        if (finder < 0) {
          foundBy[next] = firstNumber + turn;
          search.queue.push(next);
          continue;
        }
        const met = (searches[finder] as Search).part;
        if (met === search.part) continue;
        if (--parts === 1) return true;
        for (const other of searches) if (other.part === met) other.part = search.part;
      }
    }
  }
}

interface Search {
  /** Searches that have met share it. */
  part: number;
  readonly queue: Cell[];
  next: number;
}

function isExhausted(searches: readonly Search[], part: number): boolean {
  return searches.every((each) => each.part !== part || each.next === each.queue.length);
}
