import { opposite } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { follow, outside } from '../shared/boundary.ts';
import { touches, toward } from '../shared/surroundings.ts';

/** The right-hand rule retraces the way by which CompactSupply came. */
export const returnToTarget = automaton({
  memory: { outside },
  input: ['outside'],
  output: ['outside'],
  guards: {
    targetTileIsAdjacent: ({ view, context }) => touches(view, isTargetTile, context.outside),
  },
  actions: {
    followSupplyBack: ({ view, context }) => follow(view, isSupply, context.outside, 'right'),
    stepOntoTargetTile: ({ view, context }) => {
      const move = toward(view, isTargetTile, context.outside);
      return { move, outside: opposite(move) };
    },
  },
}).createMachine({
  id: 'ReturnToTarget',
  description:
    'Follows the supply\'s boundary to a target tile, by the right hand where the paper takes the left (Section 3.2, Lemma 3). Changed by the departure "Rings of supply".',
  initial: 'followingSupply',
  states: {
    followingSupply: {
      on: {
        LOOK: [
          { guard: 'targetTileIsAdjacent', actions: 'stepOntoTargetTile', target: 'onTargetTile' },
          { actions: 'followSupplyBack' },
        ],
      },
    },
    onTargetTile: { type: 'final' },
  },
});
