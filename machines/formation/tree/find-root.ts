import { automaton } from '../../builder/automaton.ts';
import {
  stepNorth,
  stepNorthEast,
  stepSouth,
  stepSouthEast,
  tileToNorth,
  tileToNorthEast,
  tileToSouth,
  tileToSouthEast,
} from '../compass.ts';

export const findRoot = automaton({
  guards: { tileToNorth, tileToNorthEast, tileToSouth, tileToSouthEast },
  actions: { stepNorth, stepNorthEast, stepSouth, stepSouthEast },
}).createMachine({
  id: 'FindRoot',
  description: 'Walks east to a root: a column with no tile anywhere along its east side.',
  initial: 'lookingUpColumn',
  states: {
    lookingUpColumn: {
      on: {
        LOOK: [
          { guard: 'tileToNorthEast', actions: 'stepNorthEast' },
          { guard: 'tileToSouthEast', actions: 'stepSouthEast' },
          { guard: 'tileToNorth', actions: 'stepNorth' },
          { target: 'lookingDownColumn' },
        ],
      },
    },
    lookingDownColumn: {
      on: {
        LOOK: [
          { guard: 'tileToSouthEast', actions: 'stepSouthEast', target: 'lookingUpColumn' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { target: 'inRoot' },
        ],
      },
    },
    inRoot: { type: 'final' },
  },
});
