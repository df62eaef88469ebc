import { type Direction, N, S } from '../../src/lattice/direction.ts';
import type { Kind, View } from '../../src/lattice/view.ts';
import type { Automaton } from '../builder/chart.ts';
import { type ContextOf, flag, oneOf } from '../builder/domain.ts';
import { bend, follow, fullTurns, hand, outside } from '../shared/boundary.ts';

/**
 * The agent's height in half tiles, measured so that the candidate edge (see landmarks.ts) is at 1.
 * The tile below that edge is at 0, and the tile above it at 2. Up to `TOP_LEVEL` the agent counts
 * in its own context, so a height keeper never sets a mark down close to the candidate.
 */
export const level = oneOf(0, 1, 2, 3, 4, 5, 6).describe('Half tiles up; the tested edge is at 1');
export const TOP_LEVEL = 6;

/**
 * The height that a move gains, in half tiles, by its direction:
 *
 *         2
 *     1       1
 *         @
 *    -1      -1
 *        -2
 */
export const RISE = [2, 1, -1, -2, -1, 1] as const satisfies Record<Direction, number>;

/** A candidate is a tile's top edge, in a hole, or its bottom edge, on the outer boundary. */
export const facing = oneOf(N, S).describe('The edge under test: N in a hole, S outside', {
  [N]: 'N',
  [S]: 'S',
});

/**
 * What the agent remembers while it walks a boundary to test a candidate.
 *
 * `wound` tells whether the current hop (see detect-unique-point.ts) has gone around the boundary.
 * It flips whenever the pointer passes between NW and N, so it is true after an odd number of full
 * turns. A hop makes no full turn or one, so the agent needs no count.
 */
export const walk = {
  hand,
  outside,
  level,
  wound: flag.describe("The pointer's full turns are odd in number"),
};

type Walk = ContextOf<typeof walk>;

/**
 * A *height keeper* takes over when the boundary is about to climb above `TOP_LEVEL`, and follows
 * it until it is back down. No finite context can hold that height, so each keeper stores it
 * elsewhere: in the counter, or as the distance to a mark.
 */
export type HeightKeeper<TContext extends object> = Automaton<
  TContext,
  Walk,
  Omit<Walk, 'hand'> & { readonly exit: 'backDown' }
>;

/** The value of `wound` after the pointer has turned on by `sixths`. */
export function hasOddTurnsAfter({ hand, outside, wound: hasOddTurns }: Walk, sixths: number) {
  return hasOddTurns !== (fullTurns(outside, hand, sixths) !== 0);
}

/**
 * One move of a height keeper. The height is split in two: `level` stays at 5 or 6, and the keeper
 * stores the rest as a number of whole tiles. `effect` is the move with the new context, and `gain`
 * is what the keeper must add to its number: 1, 0 or -1.
 *
 * For example, a move NE from level 6 reaches height 7, which is level 5 and a gain of 1.
 */
export function climb(view: View, shape: Kind, context: Walk) {
  const { hand, outside, level } = context;
  const step = follow(view, shape, outside, hand);
  const height = (level % 2 === 0 ? 6 : 5) + RISE[step.move];
  const nextLevel: Walk['level'] = height % 2 === 0 ? 6 : 5;
  const hasOddTurns = hasOddTurnsAfter(context, bend(view, shape, outside, hand));
  return {
    effect: { level: nextLevel, wound: hasOddTurns, ...step },
    gain: (height - nextLevel) / 2,
  };
}
