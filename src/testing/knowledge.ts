import { isWithin, narrow, type Views } from '../engine/readers/views.ts';
import type { Action } from '../lattice/action.ts';
import { type Direction, turn } from '../lattice/direction.ts';
import { FOLLOWS, PEBBLES_AROUND, SHOVED } from '../lattice/team-view-code.ts';
import { USUAL_MODEL, type Variant } from '../lattice/variant.ts';
import {
  CARRYING,
  COUNTER_NONZERO,
  PEBBLE_HERE,
  TARGET_AROUND,
  TARGET_HERE,
  TILE_AROUND,
  TILE_HERE,
  type ViewCode,
} from '../lattice/view-code.ts';

/** What the steps so far tell of the next view: `mask` has the known bits, and `view` their values. */
export interface Knowledge extends Views {
  /** How many pebbles the agent has room for. */
  readonly pebblesDown: number;
  /** Whether other agents may have put pebbles down. */
  readonly teamHasPebbles: boolean;
  /** That of the outermost machine, which holds for its callees too. */
  readonly variant: Variant;
}

const NODE_HERE = TILE_HERE | TARGET_HERE;
const HELD = CARRYING | COUNTER_NONZERO | FOLLOWS;

/** Nothing is known but the number of pebbles that are down, and whether a counter can be in use. */
export function blank(
  pebblesDown: number,
  hasCounter: boolean,
  teamHasPebbles = false,
  variant = USUAL_MODEL,
): Knowledge {
  const mask = (pebblesDown === 0 ? PEBBLE_HERE : 0) | (hasCounter ? 0 : COUNTER_NONZERO);
  return { mask, view: 0, crowd: undefined, pebblesDown, teamHasPebbles, variant };
}

/** Whether `more` knows all that `less` does. */
export function implies(more: Knowledge, less: Knowledge): boolean {
  const hasSameAid =
    more.pebblesDown === less.pebblesDown &&
    more.teamHasPebbles === less.teamHasPebbles &&
    more.variant === less.variant;
  return hasSameAid && isWithin(more, less);
}

/** Adds the bits of a class to what is known. */
export function learn(known: Knowledge, views: Views): Knowledge {
  const { mask, view, crowd } = narrow(known, views);
  return {
    mask,
    view,
    crowd,
    pebblesDown: known.pebblesDown,
    teamHasPebbles: known.teamHasPebbles,
    variant: known.variant,
  };
}

/**
 * Forgets the six neighbours. This is done at each call and return, so that calls which differ only
 * in their neighbours can share one search of the callee.
 */
export function withoutNeighbours(known: Knowledge): Knowledge {
  return keep(known, NODE_HERE | PEBBLE_HERE | HELD | SHOVED);
}

/** Forgets every node, and keeps what the agent takes along. */
export function onlyHeld(known: Knowledge): Knowledge {
  return keep(known, HELD);
}

/** What is still known after an action, and what the action itself settles. */
export function after(known: Knowledge, action: Action | undefined): Knowledge {
  const { pebblesDown } = known;
  const set = (mask: number, view: ViewCode) => learn(known, { mask, view });
  switch (action) {
    case undefined:
      return known;
    case 'lift':
      return set(TILE_HERE | CARRYING, CARRYING);
    case 'place':
      return set(TILE_HERE | CARRYING, TILE_HERE);
    case 'dropPebble':
      return { ...set(PEBBLE_HERE, PEBBLE_HERE), pebblesDown: pebblesDown + 1 };
    case 'takePebble':
      return { ...set(PEBBLE_HERE, 0), pebblesDown: pebblesDown - 1 };
    case 'increment':
      return set(COUNTER_NONZERO, COUNTER_NONZERO);
    case 'decrement':
      return keep(known, ~COUNTER_NONZERO);
    default: {
      if (typeof action !== 'number') return action === 'wait' ? known : keep(known, ~CARRYING);
      const mask = moved(known.mask, action) | (mayMeetPebbles(known) ? 0 : PEBBLE_HERE);
      return { ...known, mask, view: moved(known.view, action) };
    }
  }
}

/** What is known when an agent's next turn begins. Others may have changed all that it sees. */
export function nextTurn(known: Knowledge): Knowledge {
  return withPebblesInSight(keep(known, FOLLOWS | COUNTER_NONZERO));
}

/** The same as the leader and as a follower, as far as each is possible. */
export function inEachRole(known: Knowledge): Knowledge[] {
  const isForAll = known.variant.aidFor === 'all';
  const usesAid = !isForAll && (known.pebblesDown > 0 || (known.view & COUNTER_NONZERO) !== 0);
  const leader = { mask: FOLLOWS, view: 0 };
  const follower = { mask: FOLLOWS | (isForAll ? 0 : COUNTER_NONZERO), view: FOLLOWS };
  if (known.mask & FOLLOWS) return [withPebblesInSight(known)];
  return (usesAid ? [leader] : [leader, follower]).map((role) => nextTurn(learn(known, role)));
}

/** Adds that no pebble is in sight, if none can be down. */
export function withPebblesInSight(known: Knowledge): Knowledge {
  if (mayMeetPebbles(known)) return known;
  return learn(known, { mask: PEBBLE_HERE | PEBBLES_AROUND, view: 0 });
}

export const follows = ({ view }: Knowledge) => (view & FOLLOWS) !== 0;

function mayMeetPebbles(known: Knowledge): boolean {
  return (
    known.pebblesDown > 0 ||
    (known.teamHasPebbles && (follows(known) || known.variant.aidFor === 'all'))
  );
}

function keep(known: Knowledge, bits: number): Knowledge {
  const { mask, view, pebblesDown, teamHasPebbles, variant } = known;
  return {
    mask: mask & bits,
    view: view & bits,
    crowd: undefined,
    pebblesDown,
    teamHasPebbles,
    variant,
  };
}

/**
 * Renames the bits of a view for the agent's place after a move. Four nodes can be seen from both
 * ends of the move, and all others are forgotten. For a move north:
 *
 *         b        a  was here, and is S afterwards
 *     l       r    b  was N, and is here
 *         a        l  was NW, and is SW; r was NE, and is SE
 */
function moved(bits: number, move: Direction): number {
  const here = Math.log2(TILE_HERE);
  const carry = (from: number, to: number) =>
    ((bits >> from) & (TILE_AROUND | TARGET_AROUND)) << to;
  return (
    (bits & HELD) |
    carry(move, here) |
    carry(here, turn(move, 3)) |
    carry(turn(move, 1), turn(move, 2)) |
    carry(turn(move, -1), turn(move, -2))
  );
}
