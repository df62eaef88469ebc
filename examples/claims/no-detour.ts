// A false claim about simply-connected: that it never sets a tile down outside the target.
import type { Invariants } from 'tilewright';

export { admits, default } from './lemma-1.ts';

export const invariants: Invariants = {
  'each tile lies on the target, or on a node that was tiled at the start': (now, { start }) => {
    const allowed = new Set([...now.target, ...start.tiles].map(String));
    return now.tiles.every((tile) => allowed.has(String(tile)));
  },
};
