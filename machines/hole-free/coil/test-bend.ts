import { opposite, turn } from '../../../src/lattice/direction.ts';
import { isTargetTile } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import { flag } from '../../builder/domain.ts';
import { hand, outside } from '../../shared/boundary.ts';
import { touches } from '../../shared/surroundings.ts';
import { walkFromMark } from './walk-from-mark.ts';

/**
 * The bend's tile goes onto the demand inside it, where it is a mark. The bend is on a stalk exactly
 * if a walk from the mark comes to it again, and `hand` is then the one that leads to the ring.
 */
export const testBend = automaton({
  memory: {
    outside,
    hand,
    metMarkBehind: flag.describe('The walk backward came to the mark again'),
  },
  input: ['outside'],
  output: ['outside', 'hand'],
  calls: { WalkFromMark: walkFromMark },
  guards: {
    besideOverlap: ({ view }) => touches(view, isTargetTile),
    metMarkBehind: ({ context }) => context.metMarkBehind,
  },
  actions: {
    stepAcross: ({ context: { outside } }) => ({ move: outside, outside: opposite(outside) }),
    stepOffDemand: ({ context: { outside } }) => ({
      move: turn(outside, -1),
      outside: turn(outside, 2),
    }),
    noteMarkBehind: () => ({ metMarkBehind: true }),
    takeLeftHand: () => ({ hand: 'left' }),
    takeRightHand: () => ({ hand: 'right' }),
    pointAwayFromDemand: ({ context }) => ({ outside: opposite(context.outside) }),
  },
}).createMachine({
  id: 'TestBend',
  description:
    'Lifts a bend that has demand inside, unless it lies on a stalk. Added for the departure "Rings of supply".',
  initial: 'onBend',
  states: {
    onBend: { on: { LOOK: { actions: 'lift', target: 'holdingBend' } } },
    holdingBend: { on: { LOOK: { actions: 'stepAcross', target: 'onDemand' } } },
    onDemand: {
      on: {
        LOOK: [
          { guard: 'besideOverlap', actions: 'place', target: 'delivered' },
          { actions: ['takeRightHand', 'place'], target: 'walkingBehind' },
        ],
      },
    },
    walkingBehind: {
      invoke: {
        src: 'WalkFromMark',
        onDone: [
          { guard: 'cameBackAsItLeft', target: 'restoring' },
          { guard: 'reachedOverlap', actions: 'takeLeftHand', target: 'walkingAhead' },
          { actions: ['noteMarkBehind', 'takeLeftHand'], target: 'walkingAhead' },
        ],
      },
    },
    walkingAhead: {
      invoke: {
        src: 'WalkFromMark',
        onDone: [{ guard: 'reachedOverlap', target: 'deciding' }, { target: 'restoring' }],
      },
    },
    deciding: {
      on: {
        LOOK: [
          { guard: 'metMarkBehind', actions: 'takeRightHand', target: 'restoring' },
          { actions: 'lift', target: 'leavingDemand' },
        ],
      },
    },
    leavingDemand: { on: { LOOK: { actions: 'stepOffDemand', target: 'lifted' } } },
    restoring: { on: { LOOK: { actions: 'lift', target: 'holdingMark' } } },
    holdingMark: { on: { LOOK: { actions: 'stepAcross', target: 'backAtBend' } } },
    backAtBend: { on: { LOOK: { actions: ['pointAwayFromDemand', 'place'], target: 'onStalk' } } },
    delivered: { type: 'final' },
    lifted: { type: 'final' },
    onStalk: { type: 'final' },
  },
});
