import type { Direction } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';
import { nodeKey } from '../lattice/shape.ts';

/** An index into a grid's words. It stands for a node for as long as the grid is not cleared. */
export type Cell = number;

const SIDE_BITS = 5;
const SIDE = 1 << SIDE_BITS;
const CHUNK = SIDE * SIDE;
const INTERIOR = SIDE - 2;
const UNLINKED = -1;

const chunkOf = (cell: Cell) => cell >> (2 * SIDE_BITS);

/** What to add to a cell to reach its neighbour in each direction, or a link to that neighbour. */
export const CELL_STEPS = [-1, SIDE - 1, SIDE, 1, 1 - SIDE, -SIDE] as const;

const EMPTY_CHUNK = Int32Array.from({ length: CHUNK }, (_, cell) => {
  const onRim = [cell % SIDE, Math.floor(cell / SIDE)].some((i) => i === 0 || i === SIDE - 1);
  return onRim ? UNLINKED : 0;
});

/**
 * One word for each node near a shape, kept in rhombic chunks so that memory follows the shape and
 * not its bounding box. A chunk's rim holds no nodes but links, `~cell`, into the next chunk. A step
 * is thus an addition and, if the word there is negative, a complement.
 */
export class Grid {
  /** Replaced when the grid grows. */
  words = new Int32Array(2 * CHUNK);
  /** Changes whenever cells lose their meaning. */
  generation = 0;
  readonly #chunks = new Map<number, number>();
  /** The node at each chunk's first cell, as column and row in turn. */
  readonly #corners: number[] = [];
  #originColumn = 0;
  #originRow = 0;

  get chunkCount(): number {
    return this.#corners.length / 2;
  }

  /** Forgets every word, and centres the first chunk on a node. */
  clear([x, y]: Node): void {
    if (this.chunkCount > 1) this.#chunks.clear();
    this.#corners.length = 0;
    this.#originColumn = x - INTERIOR / 2;
    this.#originRow = (y - x) / 2 - INTERIOR / 2;
    this.#addChunk(0, 0);
    this.generation++;
  }

  cellOf([x, y]: Node): Cell {
    const column = x - this.#originColumn;
    const row = (y - x) / 2 - this.#originRow;
    const across = Math.floor(column / INTERIOR);
    const down = Math.floor(row / INTERIOR);
    const base = across === 0 && down === 0 ? 0 : this.#chunkAt(across, down);
    return (base + (column - across * INTERIOR + 1) * SIDE + (row - down * INTERIOR + 1)) | 0;
  }

  nodeOf(cell: Cell): Node {
    const x = this.columnOf(cell);
    return [x, 2 * this.rowOf(cell) + x];
  }

  columnOf(cell: Cell): number {
    return (this.#corners[2 * chunkOf(cell)] as number) + ((cell >> SIDE_BITS) & (SIDE - 1));
  }

  /** Rows run south-east. */
  rowOf(cell: Cell): number {
    return (this.#corners[2 * chunkOf(cell) + 1] as number) + (cell & (SIDE - 1));
  }

  word(cell: Cell): number {
    return this.words[cell] ?? 0;
  }

  neighbour(cell: Cell, direction: Direction): Cell {
    const next = cell + CELL_STEPS[direction];
    const word = this.word(next);
    if (word >= 0) return next;
    return word === UNLINKED ? this.#link(next) : ~word;
  }

  /** Flips a bit of one word. */
  flip(cell: Cell, bit: number): void {
    this.words[cell] = this.word(cell) ^ bit;
  }

  /** Flips `here` in a cell's word, and in each neighbour's the bit of `around` that points back. */
  flipInViews(cell: Cell, here: number, around: number): void {
    this.flip(cell, here);
    for (let direction = 0; direction < 3; direction++) {
      const opposite = direction + 3;
      this.flip(this.neighbour(cell, direction as Direction), around << opposite);
      this.flip(this.neighbour(cell, opposite as Direction), around << direction);
    }
  }

  nodesWith(bit: number): Node[] {
    const nodes: Node[] = [];
    const { words, chunkCount } = this;
    for (let cell = 0; cell < chunkCount * CHUNK; cell++) {
      const word = words[cell] as number;
      if (word > 0 && word & bit) nodes.push(this.nodeOf(cell));
    }
    return nodes;
  }

  /** Returns the cell that a place on a rim stands for, and notes it there. */
  #link(onRim: Cell): Cell {
    const linked = this.cellOf(this.nodeOf(onRim));
    this.words[onRim] = ~linked;
    return linked;
  }

  #chunkAt(across: number, down: number): Cell {
    const key = nodeKey([across, down]);
    const base = this.#chunks.get(key) ?? this.#addChunk(across, down);
    this.#chunks.set(key, base);
    return base;
  }

  #addChunk(across: number, down: number): Cell {
    const base = this.chunkCount * CHUNK;
    if (base === this.words.length) {
      const grown = new Int32Array(2 * base);
      grown.set(this.words);
      this.words = grown;
    }
    this.words.set(EMPTY_CHUNK, base);
    this.#corners.push(
      (this.#originColumn + across * INTERIOR - 1) | 0,
      (this.#originRow + down * INTERIOR - 1) | 0,
    );
    return base;
  }
}
