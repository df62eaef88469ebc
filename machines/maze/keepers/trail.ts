import type { Direction } from '../../../src/lattice/direction.ts';
import type { Kind } from '../../../src/lattice/view.ts';
import { automaton } from '../../base/automaton.ts';
import { type Hand, hand, outside } from '../../base/boundary.ts';
import type { Automaton } from '../../base/chart.ts';
import { type ContextOf, direction, flag, oneOf, wrap } from '../../base/domain.ts';
import { climb, RISE, walk } from '../height.ts';

/** A height difference modulo 3. It is never 0 between neighbours, so it colours the lattice. */
export const colour = oneOf(0, 1, 2).describe('Its height above the mark, modulo 3');

/** What the agent remembers of the mark that trails it. */
export const trail = {
  /** A boundary can pass a tile three times, but an edge only once. */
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

/** The height is the number of moves by which a mark trails the agent along the boundary. */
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
        return { ...effect, colour: recoloured(context.colour, effect.move) };
      },
    },
  }).createMachine({
    id: 'KeepHeight',
    description: 'Follows a boundary until it is back down, with the height in a trailing mark.',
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
