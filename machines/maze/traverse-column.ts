import { N } from '../../src/lattice/direction.ts';
import { isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { isPit, seesWhatItSeeks } from './landmarks.ts';

export const traverseColumn = automaton({
  guards: {
    seesWhatItSeeks,
    columnGoesOn: ({ view }) => isTargetTile(view.around[N]),
    atPit: ({ view }) => isPit(view),
  },
  actions: { stepNorth: () => ({ move: N }) },
}).createMachine({
  id: 'TraverseColumn',
  description:
    'Moves to the north end of a column of target tiles, unless it sees what it seeks (Sections 4.1 and 4.3, Theorem 7 and Lemma 14). Changed by the departure "Edges and pits".',
  initial: 'ascending',
  states: {
    ascending: {
      on: {
        LOOK: [
          { guard: 'seesWhatItSeeks', target: 'found' },
          { guard: 'columnGoesOn', actions: 'stepNorth' },
          { guard: 'atPit', target: 'atCandidate' },
          { target: 'atColumnEnd' },
        ],
      },
    },
    found: { type: 'final' },
    atCandidate: { type: 'final' },
    atColumnEnd: { type: 'final' },
  },
});
