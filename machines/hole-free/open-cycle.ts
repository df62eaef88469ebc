import { type Direction, turn } from '../../src/lattice/direction.ts';
import { isSupply, isTiled, type View } from '../../src/lattice/view.ts';
import { automaton } from '../base/automaton.ts';
import { bend, follow, type Hand } from '../base/boundary.ts';
import { direction, flag, oneOf, saturate } from '../base/domain.ts';
import { countAround, tileArcs } from '../base/surroundings.ts';

/** Net turns into the outside. A ring around the target takes nine, and five are well into it. */
const curl = oneOf(0, 1, 2, 3, 4, 5);
const CURLED = 5;

const nextTile = (view: View, outside: Direction, hand: Hand) =>
  follow(view, isTiled, outside, hand).move;

/**
 * A stretch of supply that leaves the target tiles and meets them again lies on a cycle, so any of
 * its two-arc tiles is safe to lift, with one exception: a stalk that leads to a ring around the
 * whole target, which the stretch passes twice. Behind a junction and a long curl lies the ring.
 */
export const openCycle = automaton({
  memory: { outside: direction, pastJunction: flag, curl },
  input: ['outside'],
  output: ['outside'],
  guards: {
    onRingWithTwoArcs: ({ view, context }) =>
      context.pastJunction && context.curl === CURLED && tileArcs(view).length === 2,
    hasTwoArcs: ({ view }) => tileArcs(view).length === 2,
    atStretchStart: ({ view, context }) =>
      view.around[nextTile(view, context.outside, 'right')].target,
    atStretchEnd: ({ view, context }) =>
      view.around[nextTile(view, context.outside, 'left')].target,
    thirdArmIsTargetTile: ({ view, context }) => view.around[turn(context.outside, 3)].target,
  },
  actions: {
    followBackNotingTurn: ({ view, context: { outside, pastJunction, curl: curled } }) => ({
      ...follow(view, isTiled, outside, 'right'),
      pastJunction: pastJunction || countAround(view, isSupply) >= 3,
      curl:
        curled === CURLED ? CURLED : saturate(curl, curled, -bend(view, isTiled, outside, 'right')),
    }),
    forgetTurns: () => ({ pastJunction: false, curl: 0 }),
    followOn: ({ view, context }) => follow(view, isTiled, context.outside, 'left'),
    stepBetweenArms: ({ context }) => ({ move: turn(context.outside, 2) }),
    stepOntoTargetTile: ({ context }) => ({
      move: context.outside,
      outside: turn(context.outside, 4),
    }),
  },
}).createMachine({
  id: 'OpenCycle',
  description: 'Takes a tile out of a cycle that runs through supply and target tiles.',
  initial: 'seekingRing',
  states: {
    seekingRing: {
      on: {
        LOOK: [
          { guard: 'onRingWithTwoArcs', actions: 'lift', target: 'lifted' },
          { guard: 'atStretchStart', actions: 'forgetTurns', target: 'seekingAnyLink' },
          { actions: 'followBackNotingTurn' },
        ],
      },
    },
    seekingAnyLink: {
      description: 'There was no stalk, so every tile of the stretch is on the cycle.',
      on: {
        LOOK: [
          { guard: 'hasTwoArcs', actions: 'lift', target: 'lifted' },
          { guard: 'atStretchEnd', actions: 'lift', target: 'holdingFork' },
          { actions: 'followOn' },
        ],
      },
    },
    holdingFork: {
      description: 'In a honeycomb every tile is a fork of three arms, and the cycle holds two.',
      on: {
        LOOK: [
          { guard: 'thirdArmIsTargetTile', target: 'lifted' },
          { actions: 'stepBetweenArms', target: 'betweenArms' },
        ],
      },
    },
    betweenArms: { on: { LOOK: { actions: 'place', target: 'onMovedTile' } } },
    onMovedTile: { on: { LOOK: { actions: 'stepOntoTargetTile', target: 'widened' } } },
    lifted: { type: 'final' },
    widened: { type: 'final' },
  },
});
