import { N } from '../../../src/lattice/direction.ts';
import { isTarget } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import { flag } from '../../builder/domain.ts';
import { detectUniquePoint } from '../detect-unique-point.ts';
import { facing } from '../height.ts';
import { circleBoundary } from './circle-boundary.ts';
import { dropTile, pullTile } from './tile-mark.ts';
import { keepHeightInTrail } from './trail.ts';

export const keepHeightInTiles = keepHeightInTrail(isTarget, { drop: dropTile, pull: pullTile });

export const detectCarryingTile = detectUniquePoint(isTarget, keepHeightInTiles);

/**
 * Tests a candidate with tiles for marks (see tile-mark.ts). The target must have no bottlenecks,
 * and the boundary and its neighbours must be tiled. An agent with empty hands borrows the
 * candidate's tile.
 *
 * A pit can also lie on the outer boundary, where the depot would get in the way of the marks. Such
 * a pit is never a unique point, so CircleBoundary rules it out before the test begins.
 */
export const detectWithTiles = automaton({
  memory: { facing, unique: flag.describe('The candidate is the unique point') },
  input: ['facing'],
  calls: { CircleBoundary: circleBoundary, DetectCarryingTile: detectCarryingTile },
  guards: {
    emptyHanded: ({ view }) => !view.carrying,
    candidateIsPit: ({ context }) => context.facing === N,
    tileWasBorrowed: ({ view }) => !view.here.tile,
    foundUnique: ({ context }) => context.unique,
  },
  actions: { noteUnique: () => ({ unique: true }) },
}).createMachine({
  id: 'DetectUniquePoint',
  description:
    "Detects a unique point without any aid, borrowing the candidate's tile if need be (Section 4.1, Lemma 9).",
  initial: 'atCandidate',
  states: {
    atCandidate: {
      on: {
        LOOK: [
          { guard: 'emptyHanded', actions: 'lift' },
          { guard: 'candidateIsPit', target: 'circling' },
          { target: 'detecting' },
        ],
      },
    },
    circling: {
      invoke: {
        src: 'CircleBoundary',
        onDone: [{ guard: 'hole', target: 'detecting' }, { target: 'backAtCandidate' }],
      },
    },
    detecting: {
      invoke: {
        src: 'DetectCarryingTile',
        onDone: [
          { guard: 'unique', actions: 'noteUnique', target: 'backAtCandidate' },
          { target: 'backAtCandidate' },
        ],
      },
    },
    backAtCandidate: {
      on: {
        LOOK: [
          { guard: 'tileWasBorrowed', actions: 'place' },
          { guard: 'foundUnique', target: 'unique' },
          { target: 'ordinary' },
        ],
      },
    },
    unique: { type: 'final' },
    ordinary: { type: 'final' },
  },
});
