import { type Direction, N, NE, NW, S, SE, SW } from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile, type View } from '../../src/lattice/view.ts';
import type { Situation } from '../base/automaton.ts';
import { touches } from '../base/surroundings.ts';

type OnBoundary = Situation<{ readonly outside: Direction }>;

/** Whether the boundary rises on both sides of this tile's top edge. A hole's unique point is one. */
export function isPit(view: View): boolean {
  return isTargetTile(view.around[NW]) && isTargetTile(view.around[NE]);
}

export function atPit({ view, context }: OnBoundary): boolean {
  return context.outside === N && isPit(view);
}

/** Whether the boundary rises on both sides of this bottom edge. The outer unique point is one. */
export function atTip({ view, context }: OnBoundary): boolean {
  return context.outside === S && !isTargetTile(view.around[SW]) && !isTargetTile(view.around[SE]);
}

/** An exploring agent looks for demand if it carries a tile, and otherwise for supply. */
export function seesWhatItSeeks({ view }: { view: View }): boolean {
  return touches(view, view.carrying ? isDemand : isSupply);
}
