import { S } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile, type View } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { atPit } from '../maze/landmarks.ts';
import { followEdge, outside } from '../shared/boundary.ts';

/** The depot may touch the target from the side too, but only its top has a target node above. */
export const aboveDepot = ({ view }: { view: View }) => isSupply(view.around[S]);

export const returnToDepot = automaton({
  memory: { outside },
  input: ['outside'],
  output: ['outside'],
  guards: { aboveDepot, atPit },
  actions: {
    followEdgeBack: ({ view, context }) => followEdge(view, isTargetTile, context.outside, 'right'),
  },
}).createMachine({
  id: 'ReturnToDepot',
  description:
    'Follows a boundary back to the depot, or to a pit that may be its unique point (Section 4.3, Lemma 15). Changed by the departure "Edges and pits".',
  initial: 'settingOut',
  states: {
    settingOut: {
      on: {
        LOOK: [
          { guard: 'aboveDepot', target: 'atDepot' },
          { actions: 'followEdgeBack', target: 'followingBoundary' },
        ],
      },
    },
    followingBoundary: {
      on: {
        LOOK: [
          { guard: 'aboveDepot', target: 'atDepot' },
          { guard: 'atPit', target: 'atCandidate' },
          { actions: 'followEdgeBack' },
        ],
      },
    },
    atDepot: { type: 'final' },
    atCandidate: { type: 'final' },
  },
});
