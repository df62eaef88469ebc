import { arcsOf, type Direction } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';
import { Shape } from '../lattice/shape.ts';
import { TILE_HERE } from '../lattice/view-code.ts';
import type { Body, Occupants } from './body.ts';
import { ConnectivitySearch } from './connectivity-search.ts';
import type { Cell, Grid } from './grid.ts';

const TILES_AROUND = 0b111111;

/** Agents set markers down and take them up again, but nest them only a few deep. */
const REMEMBERED_PLACEMENTS = 8;

/**
 * The rule of connectivity. A cell is *solid* if it holds a tile or a loaded agent. The solid cells
 * must be connected, and every agent must stand on a tile or beside a solid cell.
 */
export class Connectivity {
  readonly #grid: Grid;
  readonly #occupants: Occupants;
  readonly #search: ConnectivitySearch;
  /** At least one tile of each connected part of the tiles. With just one, no search is needed. */
  #parts = new Set<Cell>();
  /** The latest tiles that were added to connected tiles. Lifting the last of them is safe. */
  readonly #placed: Cell[] = [];

  constructor(grid: Grid, occupants: Occupants) {
    this.#grid = grid;
    this.#occupants = occupants;
    this.#search = new ConnectivitySearch(grid);
  }

  /** For a grid that has been laid out anew. Only a tile in hand can hold two parts together. */
  reset(tiles: readonly Node[], isTileInHand: boolean): void {
    const parts = isTileInHand ? new Shape(tiles).components() : [tiles];
    this.#parts.clear();
    for (const [node] of parts) if (node) this.#parts.add(this.#grid.cellOf(node));
    this.#placed.length = 0;
  }

  /** Must be told of every tile that has been placed. */
  tilePlaced(cell: Cell): void {
    const placed = this.#placed;
    if ((this.#grid.word(cell) & TILES_AROUND) === 0) this.#parts.add(cell);
    if (this.#parts.size > 1) placed.length = 0;
    else if (placed.push(cell) > REMEMBERED_PLACEMENTS) placed.shift();
  }

  /** Must be told of every tile that has been lifted. */
  tileLifted(cell: Cell): void {
    const parts = this.#parts;
    const isUndone = this.#placed.pop() === cell;
    if (!isUndone && this.#placed.length > 0) this.#placed.length = 0;
    const arcs = arcsOf(this.#grid.word(cell) & TILES_AROUND);
    if (!parts.has(cell) && (isUndone || arcs.length < 2)) return;
    if (parts.size === 1) parts.clear();
    parts.delete(cell);
    for (const [first = 0] of isUndone ? arcs.slice(0, 1) : arcs)
      parts.add(this.#grid.neighbour(cell, first));
  }

  /**
   * What is wrong around a cell whose agent or load has just changed: the agent that has lost touch,
   * or that the solid cells have come apart.
   */
  faultAt(cell: Cell, heldLoad: boolean | undefined): Body | 'disconnected' | undefined {
    if (this.#isTiled(cell)) return undefined;
    const stranded = this.#strandedAt(cell);
    if (stranded || !heldLoad || this.#isSolid(cell)) return stranded;
    let solid = this.#grid.word(cell) & TILES_AROUND;
    for (let direction = 0; direction < 6; direction++) {
      if (solid & (1 << direction)) continue;
      const next = this.#grid.neighbour(cell, direction as Direction);
      const body = this.#occupants.at(next);
      if (body && this.#strandedAt(next)) return body;
      if (body?.carrying) solid |= 1 << direction;
    }
    return this.#areConnected(cell, solid) ? undefined : 'disconnected';
  }

  /** Whether the solid neighbours of a cell, given as one bit each, are connected without it. */
  #areConnected(cell: Cell, solid: number): boolean {
    const arcs = arcsOf(solid);
    if (arcs.length < 2) return true;
    const seeds = arcs.map(([first = 0]) => this.#grid.neighbour(cell, first));
    if (seeds.every((seed) => this.#touchesTile(seed)) && this.#areTilesConnected()) return true;
    return this.#search.reachEachOther(seeds, (each) => this.#isSolid(each));
  }

  #areTilesConnected(): boolean {
    if (this.#parts.size < 2) return true;
    const parts = [...this.#parts];
    if (!this.#search.reachEachOther(parts, (each) => this.#isTiled(each))) return false;
    this.#parts = new Set(parts.slice(0, 1));
    return true;
  }

  /** The agent on this cell, if it has nothing to hold on to. */
  #strandedAt(cell: Cell): Body | undefined {
    if (this.#touchesTile(cell)) return undefined;
    for (let direction = 0; direction < 6; direction++)
      if (this.#isSolid(this.#grid.neighbour(cell, direction as Direction))) return undefined;
    return this.#occupants.at(cell);
  }

  #isTiled(cell: Cell): boolean {
    return (this.#grid.word(cell) & TILE_HERE) !== 0;
  }

  #touchesTile(cell: Cell): boolean {
    return (this.#grid.word(cell) & (TILE_HERE | TILES_AROUND)) !== 0;
  }

  #isSolid(cell: Cell): boolean {
    return this.#isTiled(cell) || this.#occupants.at(cell)?.carrying === true;
  }
}
