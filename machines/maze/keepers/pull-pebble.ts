import { automaton } from '../../builder/automaton.ts';
import { direction, flag, wrap } from '../../builder/domain.ts';
import { otherHand } from '../../shared/boundary.ts';
import { onSoughtPebble, seekPebble, stepKeepingColour } from './seek-pebble.ts';
import { colour, onTrail } from './trail.ts';

/**
 * Pulls the mark (see trail.ts) one move nearer. *Home* is where the agent stands when it starts.
 *
 * 1. It looks one move back. If the mark is there, it picks it up, and the mark has caught up.
 * 2. Otherwise it drops the second pebble at home, and walks back to the mark.
 * 3. It carries the mark one move on, and drops it.
 * 4. It walks on to the second pebble, and picks that up.
 *
 * The pebbles look alike, so the agent tells them apart by the colours of their tiles. If a pebble
 * would land on the other's colour, it is dropped one move further on, where the colour differs.
 * That pebble is *early*. An early mark is already where the next pull would put it, so that pull
 * leaves it there, or picks it up if that is home.
 */
export const pullPebble = automaton({
  memory: {
    ...onTrail,
    homeSide: direction.describe('The edge at which it left the second pebble'),
    homeIsEarly: flag.describe('The second pebble lies one move further on'),
  },
  input: ['hand', 'outside', 'side', 'colour', 'early'],
  output: ['side', 'colour', 'early'],
  calls: { SeekPebble: seekPebble },
  guards: {
    markIsEarly: ({ context }) => context.early,
    onSoughtPebble,
    onOtherPebblesColour: ({ context }) => context.colour === 0,
    homeIsEarly: ({ context }) => context.homeIsEarly,
  },
  actions: {
    stepOn: ({ view, context }) => stepKeepingColour(view, context, context.hand),
    stepBack: ({ view, context }) => stepKeepingColour(view, context, otherHand(context.hand)),
    noteMarkOnTime: () => ({ early: false }),
    noteMarkEarly: () => ({ early: true }),
    noteHomeEarly: () => ({ homeIsEarly: true }),
    noteHomeSide: ({ context }) => ({ homeSide: context.outside }),
    noteMarkSide: ({ context }) => ({ side: context.outside }),
    // Colours count from the pebble that is sought. With one pebble taken, that is the other one,
    // and the height difference between the two changes its sign.
    resumeAtMark: ({ context }) => ({
      outside: context.side,
      colour: wrap(colour, 0, -context.colour),
    }),
    resumeAtHome: ({ context }) => ({
      outside: context.homeSide,
      colour: wrap(colour, 0, -context.colour),
    }),
  },
}).createMachine({
  id: 'PullMark',
  description:
    'Moves the trailing pebble one move nearer to the agent. Added for the departure "Pebbles that look alike".',
  initial: 'atHome',
  states: {
    atHome: {
      on: {
        LOOK: [
          { guard: 'markIsEarly', actions: 'noteMarkOnTime', target: 'checkingHome' },
          { actions: 'stepBack', target: 'checkingBehind' },
        ],
      },
    },
    checkingHome: {
      on: {
        LOOK: [
          { guard: 'onSoughtPebble', actions: 'takePebble', target: 'caughtUp' },
          { target: 'trailing' },
        ],
      },
    },
    checkingBehind: {
      on: {
        LOOK: [
          { guard: 'onSoughtPebble', actions: 'takePebble', target: 'bringingMarkHome' },
          { actions: 'stepOn', target: 'markingHome' },
        ],
      },
    },
    bringingMarkHome: { on: { LOOK: { actions: 'stepOn', target: 'caughtUp' } } },
    markingHome: {
      on: {
        LOOK: [
          { guard: 'onOtherPebblesColour', actions: ['noteHomeEarly', 'stepOn'] },
          { actions: ['noteHomeSide', 'dropPebble'], target: 'fetchingMark' },
        ],
      },
    },
    fetchingMark: {
      invoke: {
        src: 'SeekPebble',
        input: ({ context }) => ({ ...context, hand: otherHand(context.hand) }),
        onDone: { actions: 'resumeAtMark', target: 'holdingMark' },
      },
    },
    holdingMark: { on: { LOOK: { actions: 'stepOn', target: 'droppingMark' } } },
    droppingMark: {
      on: {
        LOOK: [
          { guard: 'onOtherPebblesColour', actions: ['noteMarkEarly', 'stepOn'] },
          { actions: ['noteMarkSide', 'dropPebble'], target: 'returningHome' },
        ],
      },
    },
    returningHome: {
      invoke: {
        src: 'SeekPebble',
        input: ({ context }) => ({ ...context, side: context.homeSide }),
        onDone: [
          { guard: 'homeIsEarly', actions: 'resumeAtHome', target: 'pastHome' },
          { actions: 'resumeAtHome', target: 'trailing' },
        ],
      },
    },
    pastHome: { on: { LOOK: { actions: 'stepBack', target: 'trailing' } } },
    trailing: { type: 'final' },
    caughtUp: { type: 'final' },
  },
});
