import { type Direction, N, S } from '../../src/lattice/direction.ts';
import type { Kind, View } from '../../src/lattice/view.ts';
import { bend, follow, type Hand, hand, outside, windings } from '../base/boundary.ts';
import type { Automaton } from '../base/chart.ts';
import { type ContextOf, flag, oneOf } from '../base/domain.ts';

/**
 * The agent's height in half tiles, where 0 is the tile below the candidate edge and 2 the tile
 * above. The agent counts this far by itself, which keeps a keeper's marks clear of the candidate.
 */
export const level = oneOf(0, 1, 2, 3, 4, 5, 6).describe('Half tiles up; the tested edge is at 1');
export const TOP_LEVEL = 6;

export const RISE = [2, 1, -1, -2, -1, 1] as const satisfies Record<Direction, number>;

/** A candidate is a tile's top edge, in a hole, or its bottom edge, on the outer boundary. */
export const facing = oneOf(N, S).describe('The edge under test: N in a hole, S outside', {
  [N]: 'N',
  [S]: 'S',
});

/** `wound` flips with each full turn of the pointer, which is all that matters of the turn sum. */
export const walk = {
  hand,
  outside,
  level,
  wound: flag.describe("The pointer's full turns are odd in number"),
};

type Walk = ContextOf<typeof walk>;

/**
 * A height keeper follows a boundary from where it climbs above `TOP_LEVEL` until it comes back
 * down. It is the only part of the exploration that needs more than finite memory.
 */
export type HeightKeeper<TContext extends object> = Automaton<
  TContext,
  Walk,
  Omit<Walk, 'hand'> & { readonly exit: 'backDown' }
>;

export function rewound(wound: boolean, outside: Direction, hand: Hand, sixths: number): boolean {
  return wound !== (windings(outside, hand, sixths) !== 0);
}

/**
 * One move above `TOP_LEVEL`. The height is then `level`, which is 5 or 6, plus a number of whole
 * tiles that the keeper holds, and `gain` is the change in that number.
 */
export function climb(view: View, shape: Kind, { hand, outside, level, wound }: Walk) {
  const step = follow(view, shape, outside, hand);
  const height = (level % 2 === 0 ? 6 : 5) + RISE[step.move];
  const folded: Walk['level'] = height % 2 === 0 ? 6 : 5;
  const turned = rewound(wound, outside, hand, bend(view, shape, outside, hand));
  return { effect: { ...step, level: folded, wound: turned }, gain: (height - folded) / 2 };
}
