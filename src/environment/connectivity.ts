import { arcsOf, DIRECTIONS, type Direction } from '../lattice/direction.ts';
import { TILE_HERE } from '../lattice/view-code.ts';
import type { Cell, Grid } from './grid.ts';

const AROUND = 0b111111;

/** Whether a node is tiled or has a tiled neighbour. */
export function touchesTile(grid: Grid, cell: Cell): boolean {
  return (grid.word(cell) & (TILE_HERE | AROUND)) !== 0;
}

/**
 * Given that the tiles and the untiled node `from` are connected: are the tiles and its neighbour
 * in `direction`? They are if all the arcs around `from` still reach each other.
 */
export function staysConnected(grid: Grid, from: Cell, direction: Direction): boolean {
  const arcs = arcsOf((grid.word(from) & AROUND) | (1 << direction));
  if (arcs.length === 1) return true;
  const seeds = arcs.map(([start = direction]) => grid.neighbour(from, start));
  return reachEachOther(grid, seeds, grid.neighbour(from, direction));
}

/** Searches from all seeds in turn, so the cost follows the shortest cycle or the smallest part. */
function reachEachOther(grid: Grid, seeds: readonly Cell[], agent: Cell): boolean {
  const searches = seeds.map((seed, part) => ({ part, queue: [seed], next: 0 }));
  const finder = new Map(searches.map((search) => [search.queue[0], search]));
  for (let parts = seeds.length; ; ) {
    for (const search of searches) {
      const cell = search.queue[search.next];
      if (cell === undefined) {
        const isOpen = searches.some((s) => s.part === search.part && s.next < s.queue.length);
        if (isOpen) continue;
        return false;
      }
      search.next++;
      for (const direction of DIRECTIONS) {
        const next = grid.neighbour(cell, direction);
        if (next !== agent && !(grid.word(next) & TILE_HERE)) continue;
        const met = finder.get(next)?.part;
        if (met === undefined) {
          finder.set(next, search);
          search.queue.push(next);
        } else if (met !== search.part) {
          if (--parts === 1) return true;
          for (const other of searches) if (other.part === met) other.part = search.part;
        }
      }
    }
  }
}
