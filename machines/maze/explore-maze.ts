import { S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';
import { outside } from '../shared/boundary.ts';
import type { Detector } from './detect-unique-point.ts';
import { detectWithCounter } from './keepers/counter.ts';
import { detectWithPebbles } from './keepers/pebbles.ts';
import { detectWithTiles } from './keepers/tiles.ts';
import { returnSouth } from './return-south.ts';
import { columnState, statesBetweenColumns, tourActions } from './tour-states.ts';
import { traverseBoundary } from './traverse-boundary.ts';
import { traverseColumn } from './traverse-column.ts';

/**
 * Visits every target tile. A *column* is an unbroken N–S run of them. The column under a hole's
 * unique point (see landmarks.ts) leads down to another boundary, which is that hole's parent. So
 * the boundaries form a tree, with the outer one as its root, and the agent tours that tree.
 *
 * The agent may start anywhere, so it knows that it has seen everything only when it comes to the
 * outer boundary's unique point for the second time.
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
    description:
      'Visits every target tile, until it is beside what it seeks or has seen them all (Section 4.1, Theorem 7 and Lemma 9).',
    initial: 'traversingColumn',
    states: {
      traversingColumn: columnState({ found: 'found', atPit: 'testingColumnEnd' }),
      ...statesBetweenColumns({ guard: 'atOuterCandidate', target: 'testingTip' }),
      testingTip: {
        description:
          'Ends the tour on its second visit to the outer unique point. Added for the departure "The end of the tour".',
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
