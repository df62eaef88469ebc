import type { Direction } from '../lattice/direction.ts';
import type { Cell } from './grid.ts';

/** What the world knows of one agent. */
export interface Body {
  /** The leader's is 0. */
  readonly index: number;
  /** The direction that it takes for north. It is 0 unless it has a compass of its own. */
  readonly orientation: Direction;
  cell: Cell;
  carrying: boolean;
  counter: number;
  /** How many pebbles it has in hand. */
  pebbles: number;
  /** The index of its signal's value. */
  signal: number;
  /** The direction in which a swap has moved it since its last turn. */
  shoved: Direction | undefined;
}

/** Finds the agent that stands on a cell. */
export class Occupants {
  readonly #bodies: readonly Body[];
  /**
   * By cell, the index of the agent that entered it last. That agent may have left since, so nothing
   * has to be erased. A missing entry counts as 0, so a single agent needs no entry at all.
   */
  #lastToEnter = new Int32Array(0);

  constructor(bodies: readonly Body[]) {
    this.#bodies = bodies;
  }

  at(cell: Cell): Body | undefined {
    const entries = this.#lastToEnter;
    const body = this.#bodies[cell < entries.length ? (entries[cell] as number) : 0] as Body;
    return body.cell === cell ? body : undefined;
  }

  put(body: Body, cell: Cell): void {
    body.cell = cell;
    if (cell >= this.#lastToEnter.length) {
      if (body.index === 0) return;
      const grown = new Int32Array(2 * cell);
      grown.set(this.#lastToEnter);
      this.#lastToEnter = grown;
    }
    this.#lastToEnter[cell] = body.index;
  }
}
