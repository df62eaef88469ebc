import { isSupply, isTarget } from '../../../src/lattice/view.ts';
import { automaton, type Situation } from '../../builder/automaton.ts';
import { type ContextOf, direction } from '../../builder/domain.ts';
import { liftBeside, placeBeside } from '../../shared/beside.ts';
import { flank, follow, hand, otherHand, outside } from '../../shared/boundary.ts';
import { onTrail } from './trail.ts';

// An agent without pebbles *emulates* them with tiles. The mark that trails it (see trail.ts) is a
// tile set down just outside the target. While it goes back to pull that mark, it marks *home*, the
// node to which it must return, by carrying home's tile along. Here it has come back from h, and is
// about to find the mark m:
//
//       m
//     O              O  a target tile
//       O            h  a target node without its tile
//         @
//           O
//             h
//
// One mark is an extra tile and the other a missing one, so they cannot be confused. `colour` and
// `early`, which tell pebbles apart, are handed back unchanged.

const position = { hand, outside };

/**
 * The mark goes on the flank, the outside node that touches both ends of the next move. At most one
 * of those two tiles is ever lifted, so the mark stays connected.
 */
const pointAtFlank = ({ view, context }: Situation<ContextOf<typeof position>>) => ({
  side: flank(view, isTarget, context.outside, context.hand),
});

export const dropTile = automaton({
  memory: { ...position, side: direction.describe('Points at the tile set down as a mark') },
  input: ['hand', 'outside'],
  output: ['side'],
  calls: { PlaceBeside: placeBeside },
  actions: { pointAtFlank },
}).createMachine({
  id: 'DropMark',
  description:
    'Marks this boundary tile by setting the carried tile down beside it (Section 4.1, Lemma 9). Changed by the departure "Emulated pebbles".',
  initial: 'choosingSide',
  states: {
    choosingSide: { on: { LOOK: { actions: 'pointAtFlank', target: 'placing' } } },
    placing: { invoke: { src: 'PlaceBeside', onDone: { target: 'marked' } } },
    marked: { type: 'final' },
  },
});

export const pullTile = automaton({
  memory: onTrail,
  input: ['hand', 'outside', 'side', 'colour', 'early'],
  output: ['side', 'colour', 'early'],
  calls: { PlaceBeside: placeBeside, LiftBeside: liftBeside },
  guards: {
    besideMark: ({ view, context }) => isSupply(view.around[context.side]),
    // Where the boundary bends around the mark, the same node is the flank of the next move too.
    markServesHereToo: (situation) => pointAtFlank(situation).side === situation.context.outside,
    atHome: ({ view }) => !view.here.tile,
  },
  actions: {
    pointAtFlank,
    stepOn: ({ view, context }) => follow(view, isTarget, context.outside, context.hand),
    stepBack: ({ view, context }) =>
      follow(view, isTarget, context.outside, otherHand(context.hand)),
  },
}).createMachine({
  id: 'PullMark',
  description:
    'Moves the tile that trails the agent one move nearer (Section 4.1, Lemma 9). Changed by the departure "Emulated pebbles".',
  initial: 'markingHome',
  states: {
    markingHome: { on: { LOOK: { actions: 'lift', target: 'seekingMark' } } },
    seekingMark: {
      on: {
        LOOK: [
          { guard: 'besideMark', actions: 'stepOn', target: 'pastMark' },
          { actions: 'stepBack' },
        ],
      },
    },
    pastMark: {
      on: {
        LOOK: [
          { guard: 'markServesHereToo', actions: 'pointAtFlank', target: 'returningHome' },
          { actions: 'pointAtFlank', target: 'placingNewMark' },
        ],
      },
    },
    placingNewMark: { invoke: { src: 'PlaceBeside', onDone: { target: 'liftingOldMark' } } },
    liftingOldMark: {
      invoke: {
        src: 'LiftBeside',
        input: ({ context }) => ({ side: context.outside }),
        onDone: { target: 'returningHome' },
      },
    },
    returningHome: {
      on: {
        LOOK: [{ guard: 'atHome', actions: 'place', target: 'backHome' }, { actions: 'stepOn' }],
      },
    },
    backHome: {
      on: { LOOK: [{ guard: 'besideMark', target: 'liftingMark' }, { target: 'trailing' }] },
    },
    liftingMark: { invoke: { src: 'LiftBeside', onDone: { target: 'caughtUp' } } },
    trailing: { type: 'final' },
    caughtUp: { type: 'final' },
  },
});
