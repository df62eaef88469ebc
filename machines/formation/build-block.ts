import { N, NE, S, SE, SW } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { flag, oneOf, saturate } from '../builder/domain.ts';
import { cornerLiesFurther, stepTowardCorner } from '../shared/north-west.ts';
import { stepSouthEast } from './compass.ts';

const upToTwo = oneOf(0, 1, 2);

/**
 * A row runs south-east. The agent moves the first tile of a row to that row's end, again and
 * again. It is `testing` from the top of a column on, for as long as all that it sees fits a block.
 */
export const buildBlock = automaton({
  memory: {
    testing: flag.describe('All that it has seen of this column fits a block'),
    reachedBottom: flag.describe("The test has reached the column's south end"),
    southWestSteps: upToTwo.describe('Steps south-west in this climb, up to two'),
  },
  guards: {
    cornerLiesFurther,
    testCanStart: ({ view, context }) => !context.testing && !view.around[NE].tile,
    atBottom: ({ view }) => !view.around[S].tile,
    otherRowStartsHere: ({ view: { around } }) =>
      (around[NE].tile && !around[N].tile) || (around[S].tile && !around[SW].tile),
    onTile: ({ view }) => view.here.tile,
    joinedAnotherRow: ({ view }) => view.around[SE].tile,
    climbStrayed: ({ context }) => context.southWestSteps === 2,
    wholeColumnPassed: ({ context }) => context.testing && context.reachedBottom,
  },
  actions: {
    startClimb: () => ({ southWestSteps: 0 as const }),
    stepTowardCorner: ({ view, context }) => {
      const { move } = stepTowardCorner({ view });
      const southWestSteps = saturate(upToTwo, context.southWestSteps, move === SW ? 1 : 0);
      return { move, southWestSteps };
    },
    stepSouthEast,
    startTest: () => ({ testing: true, reachedBottom: false }),
    noteBottom: () => ({ reachedBottom: true }),
    failTest: () => ({ testing: false }),
  },
}).createMachine({
  id: 'BuildBlock',
  description: 'Moves tiles from the start of their row to its end, until the rows form a block.',
  initial: 'climbing',
  states: {
    climbing: {
      on: {
        LOOK: [
          { guard: 'cornerLiesFurther', actions: 'stepTowardCorner' },
          { actions: 'lift', target: 'leavingCorner' },
        ],
      },
    },
    leavingCorner: {
      on: {
        LOOK: [
          { guard: 'testCanStart', actions: ['startTest', 'stepSouthEast'], target: 'inRow' },
          { guard: 'atBottom', actions: ['noteBottom', 'stepSouthEast'], target: 'inRow' },
          { actions: 'stepSouthEast', target: 'inRow' },
        ],
      },
    },
    inRow: {
      on: {
        LOOK: [
          { guard: 'otherRowStartsHere', actions: 'failTest', target: 'carrying' },
          { target: 'carrying' },
        ],
      },
    },
    carrying: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouthEast', target: 'inRow' },
          { actions: 'place', target: 'atEndOfRow' },
        ],
      },
    },
    atEndOfRow: {
      on: {
        LOOK: [
          { guard: 'joinedAnotherRow', actions: ['failTest', 'startClimb'], target: 'climbing' },
          { guard: 'climbStrayed', actions: ['failTest', 'startClimb'], target: 'climbing' },
          { guard: 'wholeColumnPassed', target: 'built' },
          { actions: 'startClimb', target: 'climbing' },
        ],
      },
    },
    built: { type: 'final' },
  },
});
