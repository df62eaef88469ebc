import { N, S } from '../../src/lattice/direction.ts';

// The states of the maze tour, which ExploreMaze and BottleneckFree share. The agent goes up a
// column. If its top is a hole's unique point, the agent walks around that hole; otherwise it goes
// back down. Along a boundary it enters each column that starts there, and it leaves a hole by the
// column under the unique point. Each chart that uses these states has their names type-checked.

export const tourActions = {
  faceNorth: () => ({ outside: N }) as const,
  faceSouth: () => ({ outside: S }) as const,
};

/** The call that asks whether the top edge of the agent's tile is a unique point. */
export const testPit = { src: 'DetectUniquePoint', input: () => ({ facing: N }) as const } as const;

/** Goes up a column. The chart says which state follows a find, and which follows a pit. */
export function columnState<TFound extends string, TPit extends string>(next: {
  found: TFound;
  atPit: TPit;
}) {
  return {
    invoke: {
      src: 'TraverseColumn',
      onDone: [
        { guard: 'found', target: next.found },
        { guard: 'atCandidate', target: next.atPit },
        { target: 'returningSouth' },
      ],
    },
  } as const;
}

/**
 * The way from the top of one column to the foot of the next, where `traversingColumn` takes over.
 * `otherStops` are the chart's own transitions for the remaining exits of TraverseBoundary.
 */
export function statesBetweenColumns<const TStops extends readonly object[]>(
  ...otherStops: TStops
) {
  return {
    testingColumnEnd: {
      invoke: {
        ...testPit,
        onDone: [
          { guard: 'unique', actions: 'faceNorth', target: 'traversingBoundary' },
          { target: 'returningSouth' },
        ],
      },
    },
    returningSouth: {
      invoke: {
        src: 'ReturnSouth',
        onDone: { actions: 'faceSouth', target: 'traversingBoundary' },
      },
    },
    traversingBoundary: {
      invoke: {
        src: 'TraverseBoundary',
        onDone: [
          { guard: 'atCandidate', actions: 'faceNorth', target: 'testingPit' },
          ...otherStops,
          { target: 'traversingColumn' },
        ],
      },
    },
    testingPit: {
      invoke: {
        ...testPit,
        onDone: [{ guard: 'unique', target: 'returningSouth' }, { target: 'traversingBoundary' }],
      },
    },
  } as const;
}
