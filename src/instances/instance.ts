import type { Node } from '../lattice/node.ts';

/** An instance of the shape reconfiguration problem. */
export interface Instance {
  readonly name?: string;
  readonly tiles: readonly Node[];
  readonly target: readonly Node[];
  readonly agent: Node;
}

export const MAX_TILES = 1_000_000;
