import { DIRECTIONS, type Direction, turn } from '../../src/lattice/direction.ts';
import { isTargetTile, type Kind } from '../../src/lattice/view.ts';
import type { Situation } from '../builder/automaton.ts';
import { type ContextOf, flag, oneOf, saturate } from '../builder/domain.ts';
import { bend, follow, type Hand, hand, outside } from '../shared/boundary.ts';

// The walk along the target tiles that Fetch and Carry share.

/**
 * Net turns away from the outside, in sixths. Each lap adds six, so a walk that finds nothing
 * reaches three circles and stays there. A spiral can reach them in less than one lap.
 */
const turns = oneOf(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18).describe(
  'Net turns in sixths; at 18 it suspects a full lap',
);
export const THREE_CIRCLES = 18;

export const workIsLeft = flag.describe('It knows that some demand is left');

export const walker = { outside, hand, turns };

type Walking = Situation<{ readonly outside: Direction; readonly hand: Hand }>;

export function followTargetTiles({ view, context }: Walking) {
  return follow(view, isTargetTile, context.outside, context.hand);
}

export function countTurn({ view, context }: Situation<ContextOf<typeof walker>>) {
  if (context.turns === THREE_CIRCLES) return {};
  const sixths = bend(view, isTargetTile, context.outside, context.hand);
  return { turns: saturate(turns, context.turns, sixths) };
}

/** The first neighbour of a kind that the hand sweeps over, from the pointer on. */
export function firstSwept({ view, context }: Walking, kind: Kind): Direction {
  const sense = context.hand === 'left' ? 1 : -1;
  const swept = DIRECTIONS.map((sixths) => turn(context.outside, sense * sixths));
  return swept.find((each) => kind(view.around[each])) ?? context.outside;
}

export function isBeside(kind: Kind) {
  return (now: Walking) => kind(now.view.around[firstSwept(now, kind)]);
}
