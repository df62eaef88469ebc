import { N } from '../../../src/lattice/direction.ts';
import { isSupply, isTarget } from '../../../src/lattice/view.ts';
import { automaton } from '../../base/automaton.ts';
import { liftBeside, placeBeside } from '../../base/beside.ts';
import { bend, follow, outside, windings } from '../../base/boundary.ts';
import { oneOf, wrap } from '../../base/domain.ts';

/** Full turns of the pointer modulo 3: a lap makes 1 around the outside and -1 around a hole. */
const turns = oneOf(0, 1, 2).describe('Full turns of the pointer, modulo 3');

/** No depot tile lies north of a target node, so a tile set down in a pit is unmistakable. */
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
      turns: wrap(turns, before, windings(outside, 'left', bend(view, isTarget, outside, 'left'))),
    }),
  },
}).createMachine({
  id: 'CircleBoundary',
  description: 'Walks once round from a pit, to tell a hole from the outside.',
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
