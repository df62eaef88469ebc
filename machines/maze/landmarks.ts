import { type Direction, N, NE, NW, S, SE, SW } from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile, type View } from '../../src/lattice/view.ts';
import type { Situation } from '../builder/automaton.ts';
import { touches } from '../shared/surroundings.ts';

// A boundary's *unique point* is the westernmost of its southernmost edges. The boundary rises on
// both sides of such an edge, so only two kinds of edge are *candidates* for it. O is a target
// tile, and a dot is any other node:
//
//       .        A *pit* p. A hole's unique point is the top edge of a pit.
//     O   O
//       p
//
//       t        A *tip* t. The outer boundary's unique point is the bottom edge of a tip.
//     .   .
//       .

type OnBoundary = Situation<{ readonly outside: Direction }>;

/** Whether the agent is in a pit, given that no target tile lies north of it. */
export function isPit(view: View): boolean {
  return isTargetTile(view.around[NW]) && isTargetTile(view.around[NE]);
}

export function atPit({ view, context }: OnBoundary): boolean {
  return context.outside === N && isPit(view);
}

/** Whether the agent is at the bottom edge of a tip. */
export function atTip({ view, context }: OnBoundary): boolean {
  return context.outside === S && !isTargetTile(view.around[SW]) && !isTargetTile(view.around[SE]);
}

/** An exploring agent looks for demand if it carries a tile, and otherwise for supply. */
export function seesWhatItSeeks({ view }: { view: View }): boolean {
  return touches(view, view.carrying ? isDemand : isSupply);
}
