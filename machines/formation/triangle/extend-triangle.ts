import { N, NW } from '../../../src/lattice/direction.ts';
import { automaton } from '../../builder/automaton.ts';
import {
  stepNorth,
  stepNorthWest,
  stepSouth,
  stepSouthEast,
  stepSouthWest,
  tileToNorthEast,
  tileToNorthWest,
  tileToSouth,
  tileToSouthEast,
} from '../compass.ts';

export const extendTriangle = automaton({
  guards: {
    tileToNorthEast,
    tileToNorthWest,
    tileToSouth,
    tileToSouthEast,
    columnIsShort: tileToSouthEast,
    westColumnGoesOn: ({ view }) => view.around[N].tile && !view.around[NW].tile,
  },
  actions: { stepNorth, stepNorthWest, stepSouth, stepSouthEast, stepSouthWest },
}).createMachine({
  id: 'ExtendTriangle',
  description: "Adds the carried tile to the triangle's west column, and returns to the tip.",
  initial: 'leavingBlock',
  states: {
    leavingBlock: {
      on: {
        LOOK: [
          { guard: 'tileToNorthWest', actions: 'stepNorthWest' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { actions: 'stepSouthWest', target: 'seekingLastTile' },
        ],
      },
    },
    seekingLastTile: {
      on: {
        LOOK: [
          { guard: 'tileToNorthWest', actions: 'stepNorthWest' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { guard: 'columnIsShort', actions: 'stepSouth', target: 'belowColumn' },
          { actions: 'stepNorthWest', target: 'startingColumn' },
        ],
      },
    },
    belowColumn: { on: { LOOK: { actions: 'place', target: 'returning' } } },
    startingColumn: {
      on: {
        LOOK: [
          { guard: 'tileToNorthEast', actions: 'stepNorth' },
          { actions: 'place', target: 'returning' },
        ],
      },
    },
    returning: {
      on: {
        LOOK: [
          { guard: 'westColumnGoesOn', actions: 'stepNorth' },
          { guard: 'tileToSouthEast', actions: 'stepSouthEast' },
          { target: 'onTip' },
        ],
      },
    },
    onTip: { type: 'final' },
  },
});
