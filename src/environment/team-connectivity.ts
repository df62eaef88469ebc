import { arcsOf, DIRECTIONS } from '../lattice/direction.ts';
import { formatNode, type Node } from '../lattice/node.ts';
import { Shape } from '../lattice/shape.ts';
import { TILE_HERE } from '../lattice/view-code.ts';
import type { Body } from './body.ts';
import { AROUND, ConnectivitySearch, touchesTile } from './connectivity.ts';
import type { Cell, Grid } from './grid.ts';

/** A team's rule of connectivity. The tiles and the loaded agents are *solid*, and must hold together. */
export class TeamConnectivity {
  readonly #grid: Grid;
  readonly #bodyAt: (cell: Cell) => Body | undefined;
  readonly #search: ConnectivitySearch;
  /** At least one tile of each connected part of the tiles. With just one, no search is needed. */
  #parts = new Set<Cell>();

  constructor(grid: Grid, bodyAt: (cell: Cell) => Body | undefined) {
    this.#grid = grid;
    this.#bodyAt = bodyAt;
    this.#search = new ConnectivitySearch(grid);
  }

  /** For a grid that has been laid out anew. Only a tile in hand can hold two parts together. */
  reset(tiles: readonly Node[], isTileInHand: boolean): void {
    const parts = isTileInHand ? new Shape(tiles).components() : [tiles];
    this.#parts = new Set(parts.flatMap(([node]) => (node ? this.#grid.cellOf(node) : [])));
  }

  /** Must hear of every tile that has been placed or lifted. */
  tileFlipped(cell: Cell): void {
    const parts = this.#parts;
    const arcs = arcsOf(this.#grid.word(cell) & AROUND);
    if (this.#isTiled(cell)) {
      if (arcs.length === 0) parts.add(cell);
    } else if (parts.has(cell) || arcs.length > 1) {
      if (parts.size === 1) parts.clear();
      parts.delete(cell);
      for (const [first = 0] of arcs) parts.add(this.#grid.neighbour(cell, first));
    }
  }

  /** What is wrong at an untiled cell whose agent has just changed. `heldLoad` is about the one before. */
  brokenRule(cell: Cell, heldLoad: boolean | undefined): string | undefined {
    if (!heldLoad || this.#isSolid(cell)) return this.#lostTouch(cell);
    const around = DIRECTIONS.map((direction) => this.#grid.neighbour(cell, direction));
    for (const each of [cell, ...around]) {
      const rule = this.#lostTouch(each);
      if (rule) return rule;
    }
    return this.#reachEachOther(around) ? undefined : 'the tiles would be disconnected';
  }

  /** Whether the solid cells among a cell's six neighbours are connected without that cell. */
  #reachEachOther(around: readonly Cell[]): boolean {
    const solid = around.reduce((mask, each, d) => mask | (Number(this.#isSolid(each)) << d), 0);
    const seeds = arcsOf(solid).map(([first = 0]) => around[first] as Cell);
    if (seeds.length < 2) return true;
    if (seeds.every((seed) => touchesTile(this.#grid, seed)) && this.#areTilesConnected())
      return true;
    return this.#search.reachEachOther(seeds, this.#isSolid);
  }

  #areTilesConnected(): boolean {
    if (this.#parts.size < 2) return true;
    const parts = [...this.#parts];
    if (!this.#search.reachEachOther(parts, this.#isTiled)) return false;
    this.#parts = new Set(parts.slice(0, 1));
    return true;
  }

  #lostTouch(cell: Cell): string | undefined {
    const grid = this.#grid;
    const body = touchesTile(grid, cell) ? undefined : this.#bodyAt(cell);
    if (!body || DIRECTIONS.some((d) => this.#isSolid(grid.neighbour(cell, d)))) return undefined;
    return `agent ${body.index} would lose touch with the tiles at ${formatNode(grid.nodeOf(cell))}`;
  }

  readonly #isTiled = (cell: Cell) => (this.#grid.word(cell) & TILE_HERE) !== 0;
  readonly #isSolid = (cell: Cell) => this.#isTiled(cell) || this.#bodyAt(cell)?.carrying === true;
}
