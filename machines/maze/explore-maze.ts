import { S } from '../../src/lattice/direction.ts';
import { automaton } from '../base/automaton.ts';
import { outside } from '../base/boundary.ts';
import { flag } from '../base/domain.ts';
import type { Detector } from './detect-unique-point.ts';
import { detectWithCounter } from './keepers/counter.ts';
import { detectWithPebbles } from './keepers/pebbles.ts';
import { detectWithTiles } from './keepers/tiles.ts';
import { returnSouth } from './return-south.ts';
import { columnState, statesBetweenColumns, tourActions } from './tour-states.ts';
import { traverseBoundary } from './traverse-boundary.ts';
import { traverseColumn } from './traverse-column.ts';

/**
 * Each hole hangs on the column below its unique point, so the boundaries form a tree, and the
 * agent tours it. The tour is whole when the outer boundary's unique point comes by a second time.
 */
function exploreMaze<TContext extends object>(detector: Detector<TContext>) {
  return automaton({
    memory: {
      outside,
      passedOuterPoint: flag.describe('It has passed the outer unique point once'),
    },
    calls: {
      TraverseColumn: traverseColumn,
      ReturnSouth: returnSouth,
      TraverseBoundary: traverseBoundary,
      DetectUniquePoint: detector as Detector<object>,
    },
    guards: { passedOuterPoint: ({ context }) => context.passedOuterPoint },
    actions: {
      ...tourActions,
      noteOuterPoint: () => ({ passedOuterPoint: true }),
    },
  }).createMachine({
    id: 'ExploreMaze',
    description: 'Visits every target tile, until it is beside what it seeks or has seen them all.',
    initial: 'traversingColumn',
    states: {
      traversingColumn: columnState({ found: 'found', atPit: 'testingColumnEnd' }),
      ...statesBetweenColumns({ guard: 'atOuterCandidate', target: 'testingTip' }),
      testingTip: {
        invoke: {
          src: 'DetectUniquePoint',
          input: () => ({ facing: S }),
          onDone: [
            { guard: 'ordinary', target: 'traversingColumn' },
            { guard: 'passedOuterPoint', target: 'explored' },
            { actions: 'noteOuterPoint', target: 'traversingColumn' },
          ],
        },
      },
      found: { type: 'final' },
      explored: { type: 'final' },
    },
  });
}

export const exploreWithCounter = exploreMaze(detectWithCounter);
export const exploreWithPebbles = exploreMaze(detectWithPebbles);
/** Needs a target without bottlenecks that is tiled completely. */
export const exploreWithTiles = exploreMaze(detectWithTiles);
