// How the members of a crew walk, and how they make way for each other.
import { DIRECTIONS, type Direction, opposite } from '../../src/lattice/direction.ts';
import type { Kind, TeamSpot, TeamView } from '../../src/lattice/view.ts';
import type { Situation } from '../builder/automaton.ts';
import { type ContextOf, oneOf } from '../builder/domain.ts';
import { bend, follow, fullTurns, type Hand, hand, outside, scan } from '../shared/boundary.ts';

/** A lap around the outside adds one, and a lap around a hole takes one away. So can a spiral. */
export const circles = oneOf(0, 1, 2, 3, -1, -2, -3).describe(
  "The pointer's net full turns; at three either way it stays, and suspects a full lap",
);
const PATIENCE = 3;

export const walker = { outside, hand, circles };

export type Pointing = Situation<{ readonly outside: Direction; readonly hand: Hand }, TeamView>;
export type Walking = Situation<ContextOf<typeof walker>, TeamView>;

export const hasCircled = ({ context }: Walking) => Math.abs(context.circles) === PATIENCE;
export const hasCircledHole = ({ context }: Walking) => context.circles === -PATIENCE;

/** The count after the pointer has turned by some sixths in the sense of its hand. */
export function circlesAfter(now: Walking, sixths: number): Walking['context']['circles'] {
  const { outside, hand, circles: count } = now.context;
  if (hasCircled(now)) return count;
  const change = Math.abs(fullTurns(outside, hand, sixths)) * Math.sign(sixths);
  return circles.values.find((each) => each === count + change) ?? count;
}

/** The first neighbour of a kind that the hand sweeps over, from the pointer on. */
export function firstSwept(
  { view, context }: Pointing,
  kind: (spot: TeamSpot) => boolean,
  sense: 1 | -1 = 1,
): Direction | undefined {
  const swept = DIRECTIONS.map((sixths) => scan(context.outside, context.hand, sense * sixths));
  return swept.find((each) => kind(view.around[each]));
}

/** The same situation with the pointer elsewhere, from where to sweep on. */
export const pointingAt = (now: Pointing, outside: Direction): Pointing => ({
  ...now,
  context: { ...now.context, outside },
});

export const isBeside = (kind: (spot: TeamSpot) => boolean) => (now: Pointing) =>
  firstSwept(now, kind) !== undefined;

/** Steps onto the first neighbour of a kind, and points back at the node that it has left. */
export const stepOnto = (kind: (spot: TeamSpot) => boolean) => (now: Pointing) => {
  const move = firstSwept(now, kind) ?? now.context.outside;
  return { move, outside: opposite(move) };
};

/**
 * A porter never swaps with the leader. Nor does it swap back with one that has just overtaken it:
 * under a fixed order of turns the two would change places forever, and neither would get on.
 */
export function isBlocked(view: TeamView, move: Direction): boolean {
  const { leads, agent } = view.around[move];
  return leads || (agent && view.shoved === opposite(move));
}

/** The guards and actions of a walk along one kind of node. */
export function along(shape: Kind) {
  const isOutside: Kind = (spot) => !shape(spot);
  const next = ({ view, context }: Pointing) => follow(view, shape, context.outside, context.hand);
  return {
    isEnclosed: (now: Pointing) => firstSwept(now, isOutside, -1) === undefined,
    /** Others change the tiles, so the pointer may have come to face the shape. */
    pointAfresh: (now: Pointing) => ({
      outside: firstSwept(now, isOutside, -1) ?? now.context.outside,
    }),
    /** While the leader carries a corner in ReachBorder, a tile may have no neighbour to go on to. */
    wayIsBlocked(now: Pointing) {
      const { move } = next(now);
      return isOutside(now.view.around[move]) || isBlocked(now.view, move);
    },
    follow: next,
    followAndCount: (now: Walking) => ({
      ...next(now),
      circles: circlesAfter(now, bend(now.view, shape, now.context.outside, now.context.hand)),
    }),
    /**
     * A swap has moved the agent along its boundary, onward or back. The node outside that touches
     * both ends of that move lies to one side of it or the other. The agent may have skipped a
     * branch, so its count of turns means nothing any more.
     */
    pointAfterShove({ view, context: { outside, hand } }: Pointing) {
      const shove = view.shoved ?? outside;
      const [ifOnward, ifBack] = [scan(shove, hand, -2), scan(shove, hand, 2)];
      const cameThatWay = shove === scan(outside, hand, -1) && isOutside(view.around[ifBack]);
      const wentBack = cameThatWay || shape(view.around[ifOnward]);
      return { outside: wentBack ? ifBack : ifOnward, circles: 0 } as const;
    },
  };
}

export const wasShoved = ({ view }: Pointing) => view.shoved !== undefined;
