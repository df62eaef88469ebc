import type { Direction } from '../lattice/direction.ts';
import type { Cell } from './grid.ts';

/** What the world knows of one agent. */
export interface Body {
  /** The leader's is 0. */
  readonly index: number;
  cell: Cell;
  carrying: boolean;
  /** The index of its signal's value. */
  signal: number;
  /** Since its last turn. */
  shoved: Direction | undefined;
}
