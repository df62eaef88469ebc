import { NW, SW } from '../../../src/lattice/direction.ts';
import { automaton } from '../../builder/automaton.ts';
import {
  stepNorth,
  stepNorthEast,
  stepNorthWest,
  stepSouth,
  tileToNorth,
  tileToNorthWest,
  tileToSouth,
  tileToSouthWest,
} from '../compass.ts';

/**
 * A column's top cannot be lifted if a tile hangs on it from the north-west alone. The agent then
 * follows that diagonal of single tiles to a loose end, or to the foot of another column. If it
 * meets a tile to the south-west first, it lowers the whole diagonal by one node, which frees the top.
 */
export const fetchTile = automaton({
  guards: {
    tileToNorth,
    tileToNorthWest,
    tileToSouthWest,
    holdsDiagonal: ({ view }) => view.around[NW].tile && !view.around[SW].tile,
    backOnColumn: tileToSouth,
  },
  actions: { stepNorth, stepNorthEast, stepNorthWest, stepSouth },
}).createMachine({
  id: 'FetchTile',
  description: 'Lifts a tile that can be spared, from the top of this column or north-west of it.',
  initial: 'climbingColumn',
  states: {
    climbingColumn: {
      on: {
        LOOK: [
          { guard: 'tileToNorth', actions: 'stepNorth' },
          { guard: 'holdsDiagonal', actions: 'stepNorthWest', target: 'onDiagonal' },
          { actions: 'lift', target: 'tileInHand' },
        ],
      },
    },
    onDiagonal: {
      on: {
        LOOK: [
          { guard: 'tileToNorth', target: 'climbingColumn' },
          { guard: 'tileToSouthWest', actions: 'lift', target: 'lowering' },
          { guard: 'tileToNorthWest', actions: 'stepNorthWest' },
          { actions: 'lift', target: 'tileInHand' },
        ],
      },
    },
    lowering: { on: { LOOK: { actions: 'stepSouth', target: 'belowDiagonal' } } },
    belowDiagonal: { on: { LOOK: { actions: 'place', target: 'lowered' } } },
    lowered: { on: { LOOK: { actions: 'stepNorthEast', target: 'onNextTile' } } },
    onNextTile: {
      on: {
        LOOK: [
          { guard: 'backOnColumn', actions: 'lift', target: 'tileInHand' },
          { actions: 'lift', target: 'lowering' },
        ],
      },
    },
    tileInHand: { type: 'final' },
  },
});
