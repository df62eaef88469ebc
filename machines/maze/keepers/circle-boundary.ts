import { N } from '../../../src/lattice/direction.ts';
import { isSupply, isTarget } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import { oneOf, wrap } from '../../builder/domain.ts';
import { liftBeside, placeBeside } from '../../shared/beside.ts';
import { bend, follow, fullTurns, outside } from '../../shared/boundary.ts';

/**
 * One lap turns the pointer once: clockwise (1) around the outside of the target, and
 * counter-clockwise (-1, kept as 2) around a hole. Counting modulo 3 is enough to tell these apart.
 */
const turns = oneOf(0, 1, 2).describe('Full turns of the pointer, modulo 3');

/**
 * The agent sets its tile down north of the pit, and walks until it has a supply tile to its north
 * again. That can only be its own, because no depot tile lies directly north of a target node.
 */
export const circleBoundary = automaton({
  memory: { outside, turns },
  calls: { PlaceBeside: placeBeside, LiftBeside: liftBeside },
  guards: {
    backAtPit: ({ view }) => isSupply(view.around[N]),
    turnedClockwise: ({ context }) => context.turns === 1,
  },
  actions: {
    followCountingTurns: ({ view, context: { outside, turns: before } }) => ({
      ...follow(view, isTarget, outside, 'left'),
      turns: wrap(turns, before, fullTurns(outside, 'left', bend(view, isTarget, outside, 'left'))),
    }),
  },
}).createMachine({
  id: 'CircleBoundary',
  description:
    'Walks once around from a pit, to tell a hole from the outside. Added for the departure "Pits on the outside".',
  initial: 'markingPit',
  states: {
    markingPit: {
      invoke: { src: 'PlaceBeside', input: () => ({ side: N }), onDone: { target: 'settingOut' } },
    },
    settingOut: { on: { LOOK: { actions: 'followCountingTurns', target: 'circling' } } },
    circling: {
      on: {
        LOOK: [{ guard: 'backAtPit', target: 'liftingMark' }, { actions: 'followCountingTurns' }],
      },
    },
    liftingMark: {
      invoke: {
        src: 'LiftBeside',
        input: () => ({ side: N }),
        onDone: [{ guard: 'turnedClockwise', target: 'outerBoundary' }, { target: 'hole' }],
      },
    },
    outerBoundary: { type: 'final' },
    hole: { type: 'final' },
  },
});
