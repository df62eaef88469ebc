import { type Direction, turn } from '../../src/lattice/direction.ts';
import { isTargetTile, type View } from '../../src/lattice/view.ts';
import { direction } from '../builder/domain.ts';
import { flank } from '../shared/boundary.ts';

// A *gap* is a demand node between two or three arcs of target tiles. Seen from the gap g, with
// `arm` pointing south-east:
//
//         b           u  the arm: the tile from which the tour enters the pocket
//     y       x       x  the pocket's first outside node, where the marker goes
//         g           v  the tile on which the tour comes back from the pocket
//     v       u       b  an island's root, if it is demand and neither x nor y is in the target

export const arm = direction.describe('Points from the gap at the tile that leads into its pocket');

/** From the gap to x. */
export const towardPocket = (arm: Direction) => turn(arm, -1);
/** From the gap to b. */
export const towardRoot = (arm: Direction) => turn(arm, -2);

/** The first direction past the arc of target tiles at `start`, clockwise for the left hand. */
export function pastArc(view: View, start: Direction, hand: 'left' | 'right'): Direction {
  const last = flank(view, (spot) => !isTargetTile(spot), start, hand);
  return turn(last, hand === 'left' ? 1 : -1);
}
