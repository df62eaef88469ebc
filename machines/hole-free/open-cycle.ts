import { turn } from '../../src/lattice/direction.ts';
import { isTiled } from '../../src/lattice/view.ts';
import { automaton, type Situation } from '../base/automaton.ts';
import { bend, flank, follow, type Hand, outside } from '../base/boundary.ts';
import { type ContextOf, flag, oneOf, saturate } from '../base/domain.ts';
import { tileArcs } from '../base/surroundings.ts';

/** Net turns into the outside, in sixths, since the heading that was furthest the other way. */
const curl = oneOf(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14).describe(
  'Net turns into the outside, in sixths',
);

/** The curl between the two passes of a stalk's tile, on the way round the ring. */
const RING = 9;
/** A link is at most two turns further, which is too early for a stalk's second pass. */
const MID_RING = 5;
/** Below this, less than a ring's curl follows that link, so it is not a first pass either. */
const TOO_DEEP = 14;

const memory = {
  outside,
  curl,
  mayHaveStalk: flag.describe('The stretch curls enough to hold a stalk'),
};

type OnStretch = Situation<ContextOf<typeof memory>>;

function step({ view, context }: OnStretch, hand: Hand) {
  return follow(view, isTiled, context.outside, hand);
}

function curlAfterTurn({ view, context }: OnStretch, hand: Hand) {
  return saturate(curl, context.curl, -bend(view, isTiled, context.outside, hand));
}

function stretchEnds(situation: OnStretch, hand: Hand): boolean {
  return situation.view.around[step(situation, hand).move].target;
}

/**
 * A stretch of supply that leaves the target tiles and meets them again lies on a cycle, so its
 * links, the tiles with two arcs, are safe to lift. The exception is a stalk that leads to a ring
 * around the whole target, which the stretch passes twice. The turns tell the ring from the stalk.
 */
export const openCycle = automaton({
  memory,
  input: ['outside'],
  output: ['outside'],
  guards: {
    curlsTooDeep: (situation) => curlAfterTurn(situation, 'right') === TOO_DEEP,
    atStretchStart: (situation) => stretchEnds(situation, 'right'),
    atStretchEnd: (situation) => stretchEnds(situation, 'left'),
    mayStillBeOnStalk: ({ context }) => context.mayHaveStalk && context.curl < MID_RING,
    onLink: ({ view }) => tileArcs(view).length === 2,
    thirdArmIsTargetTile: ({ view, context }) => view.around[turn(context.outside, 3)].target,
  },
  actions: {
    measureTurn: (situation) => {
      const curl = curlAfterTurn(situation, 'right');
      return { curl, mayHaveStalk: situation.context.mayHaveStalk || curl >= RING };
    },
    stepBack: (situation) => step(situation, 'right'),
    turnRound: ({ view, context }) => ({
      outside: flank(view, isTiled, context.outside, 'right'),
      curl: 0,
    }),
    stepOnCountingTurns: (situation) => ({
      ...step(situation, 'left'),
      curl: curlAfterTurn(situation, 'left'),
    }),
    stepOn: (situation) => step(situation, 'left'),
    stepBetweenArms: ({ context }) => ({ move: turn(context.outside, 2) }),
    stepOntoTargetTile: ({ context }) => ({
      move: context.outside,
      outside: turn(context.outside, 4),
    }),
  },
}).createMachine({
  id: 'OpenCycle',
  description: 'Takes a tile out of a cycle that runs through supply and target tiles.',
  initial: 'measuringCurl',
  states: {
    measuringCurl: {
      on: {
        LOOK: [
          { guard: 'curlsTooDeep', target: 'inDoubt' },
          {
            guard: 'atStretchStart',
            actions: ['measureTurn', 'turnRound'],
            target: 'passingStalk',
          },
          { actions: ['measureTurn', 'stepBack'] },
        ],
      },
    },
    passingStalk: {
      on: {
        LOOK: [
          { guard: 'mayStillBeOnStalk', actions: 'stepOnCountingTurns' },
          { target: 'seekingLink' },
        ],
      },
    },
    seekingLink: {
      on: {
        LOOK: [
          { guard: 'onLink', actions: 'lift', target: 'lifted' },
          { guard: 'atStretchEnd', actions: 'lift', target: 'holdingFork' },
          { actions: 'stepOn' },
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
    inDoubt: { type: 'final' },
  },
});
