import { opposite } from '../../src/lattice/direction.ts';
import { isTarget } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { follow, outside } from '../shared/boundary.ts';
import { column } from './traverse-column.ts';

export const traverseBoundary = automaton({
  memory: { outside, column },
  input: ['outside', 'column'],
  output: ['outside'],
  guards: {
    onDemand: ({ view }) => !view.here.tile,
    columnStartsHere: ({ view, context }) => !view.around[opposite(context.column)].target,
  },
  actions: {
    followTarget: ({ view, context }) => follow(view, isTarget, context.outside, 'left'),
  },
}).createMachine({
  id: 'TraverseBoundary',
  description:
    "Follows the target's boundary to a demand node or the start of the next column (Section 3.2, Lemma 4).",
  initial: 'leavingColumn',
  states: {
    leavingColumn: { on: { LOOK: { actions: 'followTarget', target: 'followingBoundary' } } },
    followingBoundary: {
      on: {
        LOOK: [
          { guard: 'onDemand', actions: 'place', target: 'delivered' },
          { guard: 'columnStartsHere', target: 'atColumnStart' },
          { actions: 'followTarget' },
        ],
      },
    },
    atColumnStart: { type: 'final' },
    delivered: { type: 'final' },
  },
});
