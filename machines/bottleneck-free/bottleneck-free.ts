import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';
import { buildDepot } from '../depot/build-depot.ts';
import { lastTile, liftDepotTile } from '../depot/lift-depot-tile.ts';
import { returnToDepot } from '../depot/return-to-depot.ts';
import { fillDemand } from '../maze/fill-demand.ts';
import { detectWithTiles } from '../maze/keepers/tiles.ts';
import { returnSouth } from '../maze/return-south.ts';
import { columnState, statesBetweenColumns, testPit, tourActions } from '../maze/tour-states.ts';
import { traverseBoundary } from '../maze/traverse-boundary.ts';
import { traverseColumn } from '../maze/traverse-column.ts';
import { outside } from '../shared/boundary.ts';
import { fillBoundary } from './fill-boundary.ts';
import { fillMainBoundary } from './fill-main-boundary.ts';

/**
 * The agent gathers the tiles into a *depot*, a column that hangs from the target, and delivers
 * them one by one. It first tiles the *main boundary*, the target's outer one, and the nodes beside
 * it. Each further tile it carries through the maze tour to the first demand node.
 *
 * `mainBoundaryIsFull` and `lastTile` are the paper's boundaryFlag and terminationFlag.
 */
export const bottleneckFree = automaton({
  memory: {
    outside,
    mainBoundaryIsFull: flag.describe("The target's outer boundary is tiled"),
    lastTile,
  },
  calls: {
    BuildDepot: buildDepot,
    LiftDepotTile: liftDepotTile,
    FillMainBoundary: fillMainBoundary,
    TraverseColumn: traverseColumn,
    FillDemand: fillDemand,
    FillBoundary: fillBoundary,
    DetectUniquePoint: detectWithTiles,
    ReturnSouth: returnSouth,
    TraverseBoundary: traverseBoundary,
    ReturnToDepot: returnToDepot,
  },
  guards: {
    mainBoundaryIsFull: ({ context }) => context.mainBoundaryIsFull,
    depotIsEmpty: ({ context }) => context.lastTile,
  },
  actions: {
    noteMainBoundaryFull: () => ({ mainBoundaryIsFull: true }),
    ...tourActions,
  },
}).createMachine({
  id: 'BottleneckFree',
  description:
    'Tiles a target without bottlenecks from a depot in O(n⁴) steps, and halts (Section 4.3, Theorem 16).',
  initial: 'buildingDepot',
  states: {
    buildingDepot: { invoke: { src: 'BuildDepot', onDone: { target: 'liftingDepotTile' } } },
    liftingDepotTile: {
      invoke: {
        src: 'LiftDepotTile',
        onDone: [
          { guard: 'mainBoundaryIsFull', actions: 'keepResult', target: 'traversingColumn' },
          { actions: 'keepResult', target: 'fillingMainBoundary' },
        ],
      },
    },
    fillingMainBoundary: {
      invoke: {
        src: 'FillMainBoundary',
        onDone: [
          { guard: 'depotIsEmpty', target: 'finished' },
          { guard: 'boundaryIsFull', actions: 'noteMainBoundaryFull', target: 'liftingDepotTile' },
          { target: 'liftingDepotTile' },
        ],
      },
    },

    // Outward with a tile, on the maze tour. The test for a unique point works only on a tiled
    // boundary, so at a pit on top of a column the agent first looks for demand along that
    // boundary.
    traversingColumn: columnState({ found: 'delivering', atPit: 'fillingBoundary' }),
    delivering: {
      invoke: {
        src: 'FillDemand',
        onDone: [{ guard: 'depotIsEmpty', target: 'finished' }, { target: 'backtrackingSouth' }],
      },
    },
    fillingBoundary: {
      invoke: {
        src: 'FillBoundary',
        onDone: [
          { guard: 'boundaryIsFull', target: 'testingColumnEnd' },
          { guard: 'depotIsEmpty', target: 'finished' },
          { target: 'backtrackingSouth' },
        ],
      },
    },
    ...statesBetweenColumns(),

    // Back to the depot with empty hands. The agent follows a hole's boundary to its unique point,
    // goes down the column there to the next boundary, and repeats this until it is on the main
    // boundary.
    backtrackingSouth: {
      invoke: { src: 'ReturnSouth', onDone: { actions: 'faceSouth', target: 'returningToDepot' } },
    },
    returningToDepot: {
      invoke: {
        src: 'ReturnToDepot',
        onDone: [
          { guard: 'atDepot', target: 'liftingDepotTile' },
          { actions: 'faceNorth', target: 'testingWayOut' },
        ],
      },
    },
    testingWayOut: {
      invoke: {
        ...testPit,
        onDone: [{ guard: 'unique', target: 'backtrackingSouth' }, { target: 'returningToDepot' }],
      },
    },
    finished: { type: 'final' },
  },
});
