import { turn } from '../../../src/lattice/direction.ts';
import { isTargetTile, isTiled } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import { direction, oneOf } from '../../builder/domain.ts';
import { follow, hand, otherHand, outside } from '../../shared/boundary.ts';
import { touches } from '../../shared/surroundings.ts';

/** The mark is the only target tile that has no other beside it. `side` is `outside` at the mark. */
export const walkFromMark = automaton({
  memory: {
    hand,
    outside,
    side: direction.describe('Where outside pointed at the mark'),
    met: oneOf('overlap', 'sameArm', 'otherArm').describe(
      'What the walk met: other target tiles, or an arm of the mark',
      { sameArm: 'same arm', otherArm: 'other arm' },
    ),
  },
  input: ['hand', 'outside'],
  guards: {
    offTarget: ({ view }) => !view.here.target,
    metOverlap: ({ context }) => context.met === 'overlap',
    metSameArm: ({ context }) => context.met === 'sameArm',
  },
  actions: {
    noteSide: ({ context }) => ({ side: context.outside }),
    stepOn: ({ view, context }) => follow(view, isTiled, context.outside, context.hand),
    stepBack: ({ view, context }) =>
      follow(view, isTiled, context.outside, otherHand(context.hand)),
    noteWhatIsMet: ({ view, context: { hand, outside, side } }) => {
      if (touches(view, isTargetTile)) return { met: 'overlap' };
      return { met: outside === turn(side, hand === 'left' ? 2 : -2) ? 'sameArm' : 'otherArm' };
    },
  },
}).createMachine({
  id: 'WalkFromMark',
  description:
    'Walks from the mark to the next target tile and back, to see if that is the mark. Added for the departure "Rings of supply".',
  initial: 'settingOut',
  states: {
    settingOut: { on: { LOOK: { actions: ['noteSide', 'stepOn'], target: 'walking' } } },
    walking: {
      on: {
        LOOK: [
          { guard: 'offTarget', actions: 'stepOn' },
          { actions: ['noteWhatIsMet', 'stepBack'], target: 'returning' },
        ],
      },
    },
    returning: {
      on: {
        LOOK: [
          { guard: 'offTarget', actions: 'stepBack' },
          { guard: 'metOverlap', target: 'reachedOverlap' },
          { guard: 'metSameArm', target: 'cameBackAsItLeft' },
          { target: 'cameBackAnotherWay' },
        ],
      },
    },
    reachedOverlap: { type: 'final' },
    cameBackAsItLeft: { type: 'final' },
    cameBackAnotherWay: { type: 'final' },
  },
});
