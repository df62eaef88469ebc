import { opposite } from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { targetTileArcs } from '../shared/target-edges.ts';
import {
  countTurn,
  firstSwept,
  followTargetTiles,
  isBeside,
  THREE_CIRCLES,
  walker,
  workIsLeft,
} from './walk.ts';

/** There is as much supply as demand, so an agent that has seen demand need not doubt. */
export const fetch = automaton({
  memory: { ...walker, workIsLeft },
  input: ['outside', 'hand', 'workIsLeft'],
  output: ['outside'],
  guards: {
    workIsLeft: ({ context }) => context.workIsLeft,
    supplyIsAdjacent: isBeside(isSupply),
    demandIsAdjacent: isBeside(isDemand),
    onOnlyTile: (now) => !isBeside(isTargetTile)(now),
    onCornerAfterThreeCircles: ({ view, context }) =>
      context.turns === THREE_CIRCLES && targetTileArcs(view).length === 1,
  },
  actions: {
    followTargetTiles,
    countTurn,
    stopCounting: () => ({ turns: 0, workIsLeft: true }) as const,
    stepOntoSupply: (now) => {
      const move = firstSwept(now, isSupply);
      return { move, outside: opposite(move) };
    },
  },
}).createMachine({
  id: 'Fetch',
  description: 'Follows the target tiles to supply, or until it seems that there is none.',
  initial: 'searching',
  states: {
    searching: {
      on: {
        LOOK: [
          { guard: 'supplyIsAdjacent', actions: 'stepOntoSupply', target: 'onSupply' },
          { guard: 'workIsLeft', actions: 'followTargetTiles' },
          { guard: 'demandIsAdjacent', actions: 'stopCounting' },
          { guard: 'onOnlyTile', target: 'finished' },
          { guard: 'onCornerAfterThreeCircles', target: 'inDoubt' },
          { actions: ['countTurn', 'followTargetTiles'] },
        ],
      },
    },
    onSupply: { type: 'final' },
    inDoubt: { type: 'final' },
    finished: { type: 'final' },
  },
});
