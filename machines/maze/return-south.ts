import { S } from '../../src/lattice/direction.ts';
import { isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';

export const returnSouth = automaton({
  guards: { columnGoesOn: ({ view }) => isTargetTile(view.around[S]) },
  actions: { stepSouth: () => ({ move: S }) },
}).createMachine({
  id: 'ReturnSouth',
  description:
    'Moves to the south end of a column of target tiles (Sections 4.1 and 4.3, Theorem 7 and Lemma 13).',
  initial: 'descending',
  states: {
    descending: {
      on: { LOOK: [{ guard: 'columnGoesOn', actions: 'stepSouth' }, { target: 'atColumnStart' }] },
    },
    atColumnStart: { type: 'final' },
  },
});
