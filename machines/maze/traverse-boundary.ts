import { S } from '../../src/lattice/direction.ts';
import { isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { followEdge, outside } from '../shared/boundary.ts';
import { atPit, atTip } from './landmarks.ts';

/**
 * The walk goes edge by edge, not tile by tile. A boundary can pass a column's lowest tile up to
 * three times, but that tile's bottom edge only once, so each column is entered once.
 */
export const traverseBoundary = automaton({
  memory: { outside },
  input: ['outside'],
  output: ['outside'],
  guards: {
    atPit,
    atTipEmptyHanded: (situation) => atTip(situation) && !situation.view.carrying,
    onBottomEdge: ({ context }) => context.outside === S,
  },
  actions: {
    followEdge: ({ view, context }) => followEdge(view, isTargetTile, context.outside, 'left'),
  },
}).createMachine({
  id: 'TraverseBoundary',
  description:
    'Follows a boundary to a column\'s south end, or to what may be a unique point (Sections 4.1 and 4.3, Theorem 7 and Lemma 13). Changed by the departure "Edges and pits".',
  initial: 'settingOut',
  states: {
    settingOut: { on: { LOOK: { actions: 'followEdge', target: 'followingBoundary' } } },
    followingBoundary: {
      on: {
        LOOK: [
          { guard: 'atPit', target: 'atCandidate' },
          { guard: 'atTipEmptyHanded', target: 'atOuterCandidate' },
          { guard: 'onBottomEdge', target: 'atColumnStart' },
          { actions: 'followEdge' },
        ],
      },
    },
    atCandidate: { type: 'final' },
    atOuterCandidate: { type: 'final' },
    atColumnStart: { type: 'final' },
  },
});
