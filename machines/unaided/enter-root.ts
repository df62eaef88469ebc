import { turn } from '../../src/lattice/direction.ts';
import { isDemand } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { outside } from '../shared/boundary.ts';

/**
 * A *root* is the target node that hangs on the depot or on a bridge, which lies toward `arm`.
 * Its neighbour just before that tile is filled second. Left for later it could become a gap, and
 * the way back would take the depot for a bridge, or a bridge for that of another gap.
 */
export const enterRoot = automaton({
  memory: { arm: direction.describe('Points from the root at its depot or bridge'), outside },
  input: ['arm', 'outside'],
  output: ['outside'],
  guards: {
    onDemand: ({ view }) => !view.here.tile,
    demandIsBesideRoot: ({ view, context }) => isDemand(view.around[turn(context.arm, -1)]),
  },
  actions: {
    faceSupply: ({ context }) => ({ outside: context.arm }),
    stepBesideRoot: ({ context: { arm } }) => ({ move: turn(arm, -1), outside: turn(arm, 1) }),
  },
}).createMachine({
  id: 'EnterRoot',
  description: 'Fills the root, or else its neighbour just before the depot or the bridge.',
  initial: 'onRoot',
  states: {
    onRoot: {
      on: {
        LOOK: [
          { guard: 'onDemand', actions: ['faceSupply', 'place'], target: 'delivered' },
          { guard: 'demandIsBesideRoot', actions: 'stepBesideRoot', target: 'besideRoot' },
          { target: 'rootIsBuilt' },
        ],
      },
    },
    besideRoot: { on: { LOOK: { actions: 'place', target: 'delivered' } } },
    delivered: { type: 'final' },
    rootIsBuilt: { type: 'final' },
  },
});
