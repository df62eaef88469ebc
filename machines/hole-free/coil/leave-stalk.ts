import { isTiled } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import { follow, hand, outside } from '../../shared/boundary.ts';
import { countAround, tileArcs } from '../../shared/surroundings.ts';

/**
 * The first link after a junction is on a cycle. Otherwise the stalk would only have a bulge there,
 * on which CompactSupply would have found a free tile or a row. See docs/theory/departures.md.
 */
export const leaveStalk = automaton({
  memory: { hand, outside },
  input: ['hand', 'outside'],
  output: ['outside'],
  guards: {
    onJunction: ({ view }) => countAround(view, isTiled) > 2,
    onLink: ({ view }) => tileArcs(view).length === 2,
  },
  actions: { stepOn: ({ view, context }) => follow(view, isTiled, context.outside, context.hand) },
}).createMachine({
  id: 'LeaveStalk',
  description:
    'Follows a stalk toward its ring, and lifts the first link after a junction. Added for the departure "Rings of supply".',
  initial: 'onStalk',
  states: {
    onStalk: {
      on: {
        LOOK: [
          { guard: 'onJunction', actions: 'stepOn', target: 'seekingLink' },
          { actions: 'stepOn' },
        ],
      },
    },
    seekingLink: {
      on: { LOOK: [{ guard: 'onLink', actions: 'lift', target: 'lifted' }, { actions: 'stepOn' }] },
    },
    lifted: { type: 'final' },
  },
});
