import { turn } from '../../src/lattice/direction.ts';
import { isTiled } from '../../src/lattice/view.ts';
import { automaton, type Situation } from '../builder/automaton.ts';
import { type ContextOf, flag, oneOf, saturate } from '../builder/domain.ts';
import { bend, flank, follow, type Hand, outside } from '../shared/boundary.ts';
import { tileArcs } from '../shared/surroundings.ts';

// A *stretch* is a walk along the supply from a target tile to a target tile. The target tiles are
// connected, so a stretch closes a cycle. A *link* is a tile whose tiled neighbours form two arcs,
// and a *fork* one where they form three:
//
//       +          +
//
//       l          f
//                +   +
//       +
//
// A link that the stretch passes once is on the cycle, and safe to lift. But the stretch may go out
// along a *stalk*, around the inside of a ring that surrounds the whole target, and back along the
// stalk. It passes the stalk's links twice, and lifting one would cut the ring off.
// docs/theory/departures.md has a picture.

/**
 * The *curl* counts turns toward the outside less turns away from it, in sixths, and never goes
 * below 0. So it is the greatest net turn over any part of the walk that ends here.
 */
const curl = oneOf(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14).describe(
  'Net turns into the outside, in sixths',
);

/** The least curl over two passes of a stalk's link, their own turns included. Less means no stalk. */
const RING = 9;
/**
 * The first link after this curl has a curl of at most 7, its own turn included. That is less than
 * `RING`, so the walk is not passing it for the second time.
 */
const MID_RING = 5;
/**
 * If the whole stretch curls less than this, at most 8 lies from that link on, so the walk will
 * not pass it again either. From this curl on, turns cannot tell, and OpenCoil takes over.
 */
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
 * The agent starts at the end of a stretch, and walks back to its start to measure the curl. Then
 * it walks forward, past `MID_RING` if there may be a stalk, and lifts the first link.
 *
 * If it finds no link, it lifts the last tile, a fork. It keeps that tile if the fork's third arm
 * is a target tile. Otherwise it sets it down between two arms, which widens the cycle, and ends
 * with empty hands.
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
  description:
    'Takes a tile out of a cycle that runs through supply and target tiles. Added for the departure "Rings of supply".',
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
