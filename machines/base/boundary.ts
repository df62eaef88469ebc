import { type Direction, turn } from '../../src/lattice/direction.ts';
import type { Kind, View } from '../../src/lattice/view.ts';
import { direction, oneOf } from './domain.ts';

/** The side on which the agent keeps the outside while it follows a boundary. */
export type Hand = 'left' | 'right';

export const hand = oneOf('left', 'right').describe('The side on which it keeps the outside');

export const outside = direction.describe('Points off the shape that it walks round');

export function otherHand(hand: Hand): Hand {
  return hand === 'left' ? 'right' : 'left';
}

/** Turns the way that a hand scans for the next node: clockwise for the left one. */
function scan(direction: Direction, hand: Hand, sixths = 1): Direction {
  return turn(direction, hand === 'left' ? sixths : -sixths);
}

/** The outside directions that the hand sweeps, from the pointer up to the next node of the shape. */
export function sweep(view: View, shape: Kind, outside: Direction, hand: Hand): Direction[] {
  const swept = [outside];
  for (let next = scan(outside, hand); next !== outside; next = scan(next, hand)) {
    if (shape(view.around[next])) break;
    swept.push(next);
  }
  return swept;
}

/** The outside direction that lies beside the next move. */
export function flank(view: View, shape: Kind, outside: Direction, hand: Hand): Direction {
  return sweep(view, shape, outside, hand).at(-1) ?? outside;
}

/** The paper's left- or right-hand rule: the next move, and the outside pointer after it. */
export function follow(view: View, shape: Kind, outside: Direction, hand: Hand) {
  const move = scan(flank(view, shape, outside, hand), hand);
  return { move, outside: scan(move, hand, -2) };
}

/** How far `follow` turns from the previous move, in sixths: -1 into the outside, up to 3 away. */
export function bend(view: View, shape: Kind, outside: Direction, hand: Hand): number {
  return sweep(view, shape, outside, hand).length - 2;
}

/** Follows the boundary by one hexagon edge, which at a convex corner only turns the pointer. */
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

/** How often, clockwise, a pointer passes from NW to N when it is scanned on by `sixths`. */
export function windings(outside: Direction, hand: Hand, sixths: number): number {
  return Math.floor((outside + (hand === 'left' ? sixths : -sixths)) / 6);
}
