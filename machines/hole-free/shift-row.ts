import { turn } from '../../src/lattice/direction.ts';
import { isTiled } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { follow, outside } from '../shared/boundary.ts';

/**
 * The paper's compaction. The walk came along the row from a to d, with a right turn at each end.
 * The agent works back from d, and moves each tile one node to the inside of those turns. The
 * corner a is then not needed, and the agent keeps it.
 *
 *     before         after
 *       a
 *     +   b          +
 *           c          b
 *             d          c
 *                          d
 *             +              +
 */
export const shiftRow = automaton({
  memory: { outside },
  input: ['outside'],
  output: ['outside'],
  guards: { rowGoesOn: ({ view, context }) => view.around[turn(context.outside, -1)].tile },
  actions: {
    stepInward: ({ context }) => ({ move: turn(context.outside, -2) }),
    stepToPreviousTile: ({ context }) => ({ move: context.outside }),
    stepOffCorner: ({ view, context }) => follow(view, isTiled, context.outside, 'right'),
  },
}).createMachine({
  id: 'ShiftRow',
  description:
    'Moves a straight row between two right turns inward, which is the paper\'s compaction (Section 3.2, Lemma 3). Changed by the departure "Rings of supply".',
  initial: 'onRow',
  states: {
    onRow: { on: { LOOK: { actions: 'lift', target: 'holdingRowTile' } } },
    holdingRowTile: {
      on: {
        LOOK: [
          { guard: 'rowGoesOn', actions: 'stepInward', target: 'inside' },
          { actions: 'stepOffCorner', target: 'lifted' },
        ],
      },
    },
    inside: { on: { LOOK: { actions: 'place', target: 'onShiftedTile' } } },
    onShiftedTile: { on: { LOOK: { actions: 'stepToPreviousTile', target: 'onRow' } } },
    lifted: { type: 'final' },
  },
});
