import type { Views } from '../engine/readers/view-classes.ts';
import type { Action } from '../lattice/action.ts';
import { DIRECTION_NAMES, DIRECTIONS, type Direction, turn } from '../lattice/direction.ts';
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
  readonly pebblesDown: number;
}

const NODE_HERE = TILE_HERE | TARGET_HERE;
const HELD = CARRYING | COUNTER_NONZERO;

/** Nothing is known but the number of pebbles that are down, and whether a counter can be in use. */
export function blank(pebblesDown: number, hasCounter: boolean): Knowledge {
  const mask = (pebblesDown === 0 ? PEBBLE_HERE : 0) | (hasCounter ? 0 : COUNTER_NONZERO);
  return { mask, view: 0, pebblesDown };
}

/** Whether some view lies in both classes. */
export function agrees(one: Views, other: Views): boolean {
  return ((one.view ^ other.view) & one.mask & other.mask) === 0;
}

/** Whether `more` knows all that `less` does. */
export function implies(more: Knowledge, less: Knowledge): boolean {
  const isWithin = (less.mask & ~more.mask) === 0 && agrees(more, less);
  return isWithin && more.pebblesDown === less.pebblesDown;
}

/** Adds the bits of a class to what is known. */
export function learn(known: Knowledge, { mask, view }: Views): Knowledge {
  const { pebblesDown } = known;
  return { mask: known.mask | mask, view: (known.view & ~mask) | view, pebblesDown };
}

/** The bits on which several classes of views agree. */
export function shared(classes: readonly Views[]): Views {
  return classes.reduce((one, other) => {
    const mask = one.mask & other.mask & ~(one.view ^ other.view);
    return { mask, view: one.view & mask };
  });
}

/**
 * Forgets the six neighbours. This is done at each call and return, so that calls which differ only
 * in their neighbours can share one search of the callee.
 */
export function withoutNeighbours(known: Knowledge): Knowledge {
  return keep(known, NODE_HERE | PEBBLE_HERE | HELD);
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
      const mask = moved(known.mask, action) | (pebblesDown === 0 ? PEBBLE_HERE : 0);
      return { mask, view: moved(known.view, action), pebblesDown };
    }
  }
}

/** A class of views in words, such as `carrying; here: demand; N, NE: no tile`. */
export function describeViews({ mask, view }: Views): string {
  const state = (bit: number) => (mask & bit ? (view & bit ? 2 : 1) : 0);
  const places = new Map<string, string[]>();
  const note = (place: string, tile: number, target: number) => {
    const kind = KINDS[state(tile)]?.[state(target)];
    if (kind) places.set(kind, [...(places.get(kind) ?? []), place]);
  };
  note('here', TILE_HERE, TARGET_HERE);
  for (const d of DIRECTIONS) note(DIRECTION_NAMES[d], TILE_AROUND << d, TARGET_AROUND << d);
  const parts = [
    ['', 'empty-handed', 'carrying'][state(CARRYING)],
    view & PEBBLE_HERE && 'on a pebble',
    view & COUNTER_NONZERO && 'counter above zero',
    ...[...places].map(([kind, names]) => `${names.join(', ')}: ${kind}`),
  ];
  return parts.filter(Boolean).join('; ') || 'anything';
}

/**
 * The words for a node. The row is its tile and the column its target: unknown, absent, present.
 */
const KINDS = [
  ['', 'no target', 'target'],
  ['no tile', 'empty', 'demand'],
  ['tile', 'supply', 'target tile'],
];

function keep({ mask, view, pebblesDown }: Knowledge, bits: number): Knowledge {
  return { mask: mask & bits, view: view & bits, pebblesDown };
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
