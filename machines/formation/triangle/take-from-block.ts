import { N, NE, NW } from '../../../src/lattice/direction.ts';
import { automaton } from '../../builder/automaton.ts';
import {
  stepNorth,
  stepNorthEast,
  stepSouthEast,
  tileToNorthEast,
  tileToSouthEast,
} from '../compass.ts';

export const takeFromBlock = automaton({
  guards: {
    tileToNorthEast,
    tileToSouthEast,
    rowStartsToNorthEast: ({ view }) => view.around[NE].tile && !view.around[N].tile,
    westColumnGoesOn: ({ view }) => view.around[N].tile && !view.around[NW].tile,
  },
  actions: { stepNorth, stepNorthEast, stepSouthEast },
}).createMachine({
  id: 'TakeFromBlock',
  description:
    "Walks from the triangle's tip to the end of the block's top row, and lifts that tile.",
  initial: 'onTip',
  states: {
    onTip: {
      on: {
        LOOK: [
          { guard: 'tileToNorthEast', actions: 'stepNorthEast', target: 'inBlock' },
          { target: 'blockIsUsedUp' },
        ],
      },
    },
    inBlock: {
      on: {
        LOOK: [
          { guard: 'rowStartsToNorthEast', actions: 'stepNorthEast' },
          { guard: 'westColumnGoesOn', actions: 'stepNorth' },
          { guard: 'tileToSouthEast', actions: 'stepSouthEast' },
          { actions: 'lift', target: 'tileInHand' },
        ],
      },
    },
    tileInHand: { type: 'final' },
    blockIsUsedUp: { type: 'final' },
  },
});
