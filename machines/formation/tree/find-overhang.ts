import { NE, SE } from '../../../src/lattice/direction.ts';
import { automaton } from '../../builder/automaton.ts';
import {
  stepNorth,
  stepNorthEast,
  stepNorthWest,
  stepSouth,
  stepSouthEast,
  stepSouthWest,
  tileToNorth,
  tileToNorthEast,
  tileToNorthWest,
  tileToSouth,
  tileToSouthEast,
  tileToSouthWest,
} from '../compass.ts';

/**
 * A column's branches are the columns that touch its west side. The search visits them from north
 * to south, and then scans the column's own east side. If that has no gap, only one column touches
 * it there, which must be the one from which the agent came.
 */
export const findOverhang = automaton({
  guards: {
    tileToNorth,
    tileToNorthEast,
    tileToNorthWest,
    tileToSouth,
    tileToSouthEast,
    tileToSouthWest,
    eastColumnEnds: ({ view }) => view.around[NE].tile && !view.around[SE].tile,
  },
  actions: { stepNorth, stepNorthEast, stepNorthWest, stepSouth, stepSouthEast, stepSouthWest },
}).createMachine({
  id: 'FindOverhang',
  description: 'Searches the columns west of a root, depth first, for one with an overhang.',
  initial: 'enteringColumn',
  states: {
    enteringColumn: {
      on: { LOOK: [{ guard: 'tileToNorth', actions: 'stepNorth' }, { target: 'seekingBranch' }] },
    },
    seekingBranch: {
      on: {
        LOOK: [
          { guard: 'tileToNorthWest', actions: 'stepNorthWest', target: 'enteringColumn' },
          { guard: 'tileToSouthWest', actions: 'stepSouthWest', target: 'enteringColumn' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { target: 'startingScan' },
        ],
      },
    },
    startingScan: {
      on: { LOOK: [{ guard: 'tileToNorth', actions: 'stepNorth' }, { target: 'scanning' }] },
    },
    scanning: {
      on: {
        LOOK: [
          { guard: 'eastColumnEnds', target: 'scanningGap' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { target: 'returningEast' },
        ],
      },
    },
    scanningGap: {
      on: {
        LOOK: [
          { guard: 'tileToSouthEast', target: 'besideOverhang' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { target: 'returningEast' },
        ],
      },
    },
    returningEast: {
      on: {
        LOOK: [
          { guard: 'tileToSouthEast', actions: 'stepSouthEast', target: 'passingBranch' },
          { guard: 'tileToNorthEast', actions: 'stepNorthEast', target: 'passingBranch' },
          { guard: 'tileToNorth', actions: 'stepNorth' },
          { target: 'backAtRoot' },
        ],
      },
    },
    passingBranch: {
      on: {
        LOOK: [
          { guard: 'tileToSouth', actions: 'stepSouth', target: 'seekingBranch' },
          { target: 'startingScan' },
        ],
      },
    },
    besideOverhang: { type: 'final' },
    backAtRoot: { type: 'final' },
  },
});
