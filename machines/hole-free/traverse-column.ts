import { opposite } from '../../src/lattice/direction.ts';
import { isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';

export const column = direction.describe('The way that a column runs from its start');

export const traverseColumn = automaton({
  memory: { column },
  input: ['column'],
  guards: {
    onDemand: ({ view }) => !view.here.tile,
    columnGoesOn: ({ view, context }) => view.around[context.column].target,
    startLiesFurther: ({ view, context }) => isTargetTile(view.around[opposite(context.column)]),
    carrying: ({ view }) => view.carrying,
  },
  actions: {
    stepAlongColumn: ({ context }) => ({ move: context.column }),
    stepBack: ({ context }) => ({ move: opposite(context.column) }),
  },
}).createMachine({
  id: 'TraverseColumn',
  description:
    "Places the tile on the column's first demand node, and returns to its start (Section 3.2, Lemma 4).",
  initial: 'advancing',
  states: {
    advancing: {
      on: {
        LOOK: [
          { guard: 'onDemand', actions: 'place', target: 'returning' },
          { guard: 'columnGoesOn', actions: 'stepAlongColumn' },
          { target: 'returning' },
        ],
      },
    },
    returning: {
      on: {
        LOOK: [
          { guard: 'startLiesFurther', actions: 'stepBack' },
          { guard: 'carrying', target: 'columnIsFull' },
          { target: 'delivered' },
        ],
      },
    },
    columnIsFull: { type: 'final' },
    delivered: { type: 'final' },
  },
});
