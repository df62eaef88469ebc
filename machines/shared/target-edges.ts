import { type Arc, arcs, type Direction, opposite } from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile, type View } from '../../src/lattice/view.ts';
import type { Situation } from '../builder/automaton.ts';
import { followEdge } from './boundary.ts';

// Guards and actions for a walk along the target tiles, one hexagon edge at a time. The agent
// stands on a target tile, and *faces* the node at which `outside` points.

type OnEdge = Situation<{ readonly outside: Direction }>;

export const facesDemand = ({ view, context }: OnEdge) => isDemand(view.around[context.outside]);
export const facesSupply = ({ view, context }: OnEdge) => isSupply(view.around[context.outside]);

export const followEdgeOn = ({ view, context }: OnEdge) =>
  followEdge(view, isTargetTile, context.outside, 'left');
export const followEdgeBack = ({ view, context }: OnEdge) =>
  followEdge(view, isTargetTile, context.outside, 'right');

/** Onto the node that the agent faces, and off it again. */
export const stepAcrossEdge = ({ context }: OnEdge) => ({ move: context.outside });
export const stepBackAcrossEdge = ({ context }: OnEdge) => ({ move: opposite(context.outside) });

/** The runs of target tiles around the agent. A tile that is placed between two closes a ring. */
export function targetTileArcs(view: View): readonly Arc[] {
  return arcs((direction) => isTargetTile(view.around[direction]));
}
