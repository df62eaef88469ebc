import { NE, NW, S, SE, SW } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';
import { cornerLiesFurther, stepTowardCorner } from '../shared/north-west.ts';

const hasSideTile = (view: View) => ([NE, SE, SW, NW] as const).some((d) => view.around[d].tile);

/** Line formation (Gmyr et al.), followed by one pass over the line to look for the target. */
export const buildLine = automaton({
  memory: { sawSideTile: flag.describe('A tile lay beside this column') },
  guards: {
    tileToSouth: ({ view }) => view.around[S].tile,
    cornerLiesFurther,
    lineIsFinished: ({ view, context }) => !context.sawSideTile && !hasSideTile(view),
    onTile: ({ view }) => view.here.tile,
    onTarget: ({ view }) => view.here.target,
  },
  actions: {
    stepSouth: () => ({ move: S }),
    stepSouthEast: () => ({ move: SE, sawSideTile: false }),
    stepTowardCorner: ({ view, context }) => ({
      ...stepTowardCorner({ view }),
      sawSideTile: context.sawSideTile || hasSideTile(view),
    }),
  },
}).createMachine({
  id: 'BuildLine',
  description:
    'Moves the tiles eastward, column by column, until they form a single column (Section 4.2, Lemma 10).',
  initial: 'descending',
  states: {
    descending: {
      on: { LOOK: [{ guard: 'tileToSouth', actions: 'stepSouth' }, { target: 'seekingCorner' }] },
    },
    seekingCorner: {
      on: {
        LOOK: [
          { guard: 'cornerLiesFurther', actions: 'stepTowardCorner' },
          { guard: 'lineIsFinished', target: 'lookingForTarget' },
          { actions: 'lift', target: 'leavingCorner' },
        ],
      },
    },
    leavingCorner: { on: { LOOK: { actions: 'stepSouthEast', target: 'carryingSouth' } } },
    carryingSouth: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouth' },
          { actions: 'place', target: 'descending' },
        ],
      },
    },
    lookingForTarget: {
      on: {
        LOOK: [
          { guard: 'onTarget', target: 'overlapsTarget' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { target: 'missesTarget' },
        ],
      },
    },
    overlapsTarget: { type: 'final' },
    missesTarget: { type: 'final' },
  },
});
