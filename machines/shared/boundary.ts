import { type Direction, turn } from '../../src/lattice/direction.ts';
import type { Kind, View } from '../../src/lattice/view.ts';
import { direction, oneOf } from '../builder/domain.ts';

// How the agent walks around a shape. It stands on a node of the shape, and keeps a *pointer*, the
// field `outside`, aimed at a neighbour that is not in the shape. To go on, it turns the pointer
// until that meets the shape, and moves there. With the left hand it turns clockwise, as here:
//
//       f        @  the agent
//     p   n      p  where the pointer starts
//       @        f  the flank: the last outside node, at which the pointer aims after the move
//                n  the next node of the shape
//
// Tiles are hexagons, so the agent's node and the pointer together name one *edge* of the boundary.
// Turns are counted in sixths of a circle.

/** The side on which the agent keeps the outside while it follows a boundary. */
export type Hand = 'left' | 'right';

export const hand = oneOf('left', 'right').describe('The side on which it keeps the outside');

export const outside = direction.describe('Points off the shape that it walks around');

export function otherHand(hand: Hand): Hand {
  return hand === 'left' ? 'right' : 'left';
}

/** Turns a direction as this hand turns the pointer: clockwise for the left one. */
export function scan(direction: Direction, hand: Hand, sixths = 1): Direction {
  return turn(direction, hand === 'left' ? sixths : -sixths);
}

/** The directions that the pointer passes before it meets the shape: p and f in the picture. */
export function sweep(view: View, shape: Kind, outside: Direction, hand: Hand): Direction[] {
  const swept = [outside];
  for (let next = scan(outside, hand); next !== outside; next = scan(next, hand)) {
    if (shape(view.around[next])) break;
    swept.push(next);
  }
  return swept;
}

/** The direction of the outside node that touches both ends of the next move. */
export function flank(view: View, shape: Kind, outside: Direction, hand: Hand): Direction {
  return sweep(view, shape, outside, hand).at(-1) ?? outside;
}

/**
 * The paper's left- or right-hand rule: the next move, and the outside pointer after it.
 *
 * @example
 * const { move, outside } = follow(view, isTiled, N, 'left');
 */
export function follow(view: View, shape: Kind, outside: Direction, hand: Hand) {
  const move = scan(flank(view, shape, outside, hand), hand);
  return { move, outside: scan(move, hand, -2) };
}

/**
 * How sharply the next move turns from the last: -1 is toward the outside, 0 straight on, 1 and 2
 * away from the outside, and 3 back the way it came. With the left hand, -1 is a left turn.
 */
export function bend(view: View, shape: Kind, outside: Direction, hand: Hand): number {
  return sweep(view, shape, outside, hand).length - 2;
}

/**
 * Goes on to the boundary's next edge. If that belongs to the same tile, only the pointer turns.
 * Otherwise the agent moves, and the pointer stays on the same outside node.
 */
export function followEdge(
  view: View,
  shape: Kind,
  outside: Direction,
  hand: Hand,
): { move?: Direction; outside: Direction } {
  const ahead = scan(outside, hand);
  if (!shape(view.around[ahead])) return { outside: ahead };
  return { move: ahead, outside: scan(outside, hand, -1) };
}

/**
 * What turning the pointer by `sixths` adds to a count of its full turns: 1 if it passes clockwise
 * from NW to N, -1 if it passes from N to NW, and otherwise 0.
 */
export function fullTurns(outside: Direction, hand: Hand, sixths: number): number {
  return Math.floor((outside + (hand === 'left' ? sixths : -sixths)) / 6);
}
