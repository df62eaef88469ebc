import { opposite } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { follow, outside } from '../shared/boundary.ts';
import { touches, toward } from '../shared/surroundings.ts';

export const findSupply = automaton({
  memory: { outside },
  input: ['outside'],
  output: ['outside'],
  guards: { supplyIsAdjacent: ({ view, context }) => touches(view, isSupply, context.outside) },
  actions: {
    followTargetTiles: ({ view, context }) => follow(view, isTargetTile, context.outside, 'left'),
    stepOntoSupply: ({ view, context }) => {
      const move = toward(view, isSupply, context.outside);
      return { move, outside: opposite(move) };
    },
  },
}).createMachine({
  id: 'FindSupply',
  description:
    'Follows the target tile boundary until supply is adjacent, and steps onto it (Section 3.2, Lemma 2).',
  initial: 'followingBoundary',
  states: {
    followingBoundary: {
      on: {
        LOOK: [
          { guard: 'supplyIsAdjacent', actions: 'stepOntoSupply', target: 'onSupply' },
          { actions: 'followTargetTiles' },
        ],
      },
    },
    onSupply: { type: 'final' },
  },
});
