import type { Direction } from '../../../src/lattice/direction.ts';
import type { Kind } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import type { Automaton } from '../../builder/chart.ts';
import { type ContextOf, direction, flag, oneOf, wrap } from '../../builder/domain.ts';
import { type Hand, hand, outside } from '../../shared/boundary.ts';
import { climb, RISE, walk } from '../height.ts';

// A height keeper (see ../height.ts) can do without a counter. It leaves a *mark* on the boundary,
// and stores a number as the moves by which the mark *trails* the agent. Here that number is 3:
//
//     m - o - o - @      the boundary, drawn straight: m is the mark, and @ the agent
//
// Each move adds 1. To take 1 away, the agent *pulls* the mark: it walks back, moves the mark one
// move on, and returns. The mark is a pebble (pebbles.ts) or a tile (tiles.ts).

/**
 * A node's *colour* is its height above the mark in half tiles, modulo 3. The agent can keep track
 * of it however far it walks. No node has the colour of a neighbour:
 *
 *         2
 *     1       1
 *         0
 *     2       2
 *         1
 */
export const colour = oneOf(0, 1, 2).describe('Its height above the mark, modulo 3');

/** What the agent remembers of the mark that trails it. */
const trail = {
  /** A boundary can pass one tile three times. The edge tells which of these passes is marked. */
  side: direction.describe('The edge of its tile that the mark stands for'),
  colour,
  early: flag.describe('The mark lies one move further on than it should'),
};

export const onTrail = { hand, outside, ...trail };

type Trail = ContextOf<typeof trail>;
type Position = { readonly hand: Hand; readonly outside: Direction };

interface Marker<TDrop extends object, TPull extends object> {
  /** Puts the mark down where the agent stands. */
  drop: Automaton<TDrop, Position, Pick<Trail, 'side'> & { readonly exit: 'marked' }>;
  /** Brings the mark one move nearer, and picks it up if it then is where the agent stands. */
  pull: Automaton<TPull, Position & Trail, Trail & { readonly exit: 'trailing' | 'caughtUp' }>;
}

export function recoloured(before: Trail['colour'], move: Direction): Trail['colour'] {
  return wrap(colour, before, RISE[move]);
}

/**
 * Keeps the height as the distance to a mark. Since every move adds 1 to that distance, a move that
 * gains a tile of height needs no pull, one that gains nothing needs one, and one that loses a tile
 * needs two. The agent is back down when the mark has caught up with it.
 */
export function keepHeightInTrail<TDrop extends object, TPull extends object>(
  shape: Kind,
  marker: Marker<TDrop, TPull>,
) {
  const { drop, pull } = marker as Marker<object, object>;
  return automaton({
    memory: { ...walk, ...trail },
    input: ['hand', 'outside', 'level', 'wound'],
    output: ['outside', 'level', 'wound'],
    calls: { DropMark: drop, PullMark: pull },
    guards: {
      nextMoveGains: ({ view, context }) => climb(view, shape, context).gain > 0,
      nextMoveLoses: ({ view, context }) => climb(view, shape, context).gain < 0,
    },
    actions: {
      followBoundary: ({ view, context }) => {
        const { effect } = climb(view, shape, context);
        return { colour: recoloured(context.colour, effect.move), ...effect };
      },
    },
  }).createMachine({
    id: 'KeepHeight',
    description:
      'Follows a boundary until it is back down, with the height in a trailing mark (Section 4.1, Theorem 7 and Lemma 9).',
    initial: 'marking',
    states: {
      marking: {
        invoke: { src: 'DropMark', onDone: { actions: 'keepResult', target: 'walking' } },
      },
      walking: {
        description: 'Every move adds one to the distance, and every pull takes one away.',
        on: {
          LOOK: [
            { guard: 'nextMoveGains', actions: 'followBoundary' },
            { guard: 'nextMoveLoses', actions: 'followBoundary', target: 'pullingTwice' },
            { actions: 'followBoundary', target: 'pullingOnce' },
          ],
        },
      },
      pullingTwice: {
        invoke: { src: 'PullMark', onDone: { actions: 'keepResult', target: 'pullingOnce' } },
      },
      pullingOnce: {
        invoke: {
          src: 'PullMark',
          onDone: [
            { guard: 'caughtUp', target: 'backDown' },
            { actions: 'keepResult', target: 'walking' },
          ],
        },
      },
      backDown: { type: 'final' },
    },
  });
}
