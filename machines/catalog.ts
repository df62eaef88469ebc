import type { AnyStateMachine } from 'xstate';
import { withCounter, withPebbles } from './algorithms/aided.ts';
import { bottleneckFree } from './algorithms/bottleneck-free.ts';
import { simplyConnected } from './algorithms/simply-connected.ts';
import { simplyConnectedHalting } from './algorithms/simply-connected-halting.ts';
import { liftBeside, placeBeside } from './base/beside.ts';
import { fillBoundary } from './bottleneck-free/fill-boundary.ts';
import { fillMainBoundary } from './bottleneck-free/fill-main-boundary.ts';
import { buildDepot } from './depot/build-depot.ts';
import { buildLine } from './depot/build-line.ts';
import { liftDepotTile } from './depot/lift-depot-tile.ts';
import { moveLineNorthWest } from './depot/move-line-north-west.ts';
import { moveLineSouth } from './depot/move-line-south.ts';
import { returnToDepot } from './depot/return-to-depot.ts';
import { compactSupply } from './hole-free/compact-supply.ts';
import { deliverTile } from './hole-free/deliver-tile.ts';
import { findBoundary } from './hole-free/find-boundary.ts';
import { findSupply } from './hole-free/find-supply.ts';
import { openCycle } from './hole-free/open-cycle.ts';
import { returnToTarget } from './hole-free/return-to-target.ts';
import { shiftRow } from './hole-free/shift-row.ts';
import { startOver } from './hole-free/start-over.ts';
import { traverseBoundary } from './hole-free/traverse-boundary.ts';
import { traverseColumn } from './hole-free/traverse-column.ts';
import { exploreWithCounter, exploreWithPebbles, exploreWithTiles } from './maze/explore-maze.ts';
import { fillDemand } from './maze/fill-demand.ts';
import { circleBoundary } from './maze/keepers/circle-boundary.ts';
import { detectWithCounter, keepHeightInCounter } from './maze/keepers/counter.ts';
import { detectWithPebbles, dropPebble, keepHeightInPebbles } from './maze/keepers/pebbles.ts';
import { pullPebble } from './maze/keepers/pull-pebble.ts';
import { seekPebble } from './maze/keepers/seek-pebble.ts';
import { dropTile, pullTile } from './maze/keepers/tile-mark.ts';
import { detectCarryingTile, detectWithTiles, keepHeightInTiles } from './maze/keepers/tiles.ts';
import { returnSouth } from './maze/return-south.ts';
import { traverseBoundary as traverseMazeBoundary } from './maze/traverse-boundary.ts';
import { traverseColumn as traverseMazeColumn } from './maze/traverse-column.ts';

/** Every machine. A machine's id is the paper's name for it, which is unique only within its part. */
export const machines = {
  'simply-connected': simplyConnected,
  'simply-connected-halting': simplyConnectedHalting,
  'bottleneck-free': bottleneckFree,
  counter: withCounter,
  pebbles: withPebbles,

  'hole-free/FindBoundary': findBoundary,
  'hole-free/FindSupply': findSupply,
  'hole-free/CompactSupply': compactSupply,
  'hole-free/ShiftRow': shiftRow,
  'hole-free/OpenCycle': openCycle,
  'hole-free/StartOver': startOver,
  'hole-free/ReturnToTarget': returnToTarget,
  'hole-free/DeliverTile': deliverTile,
  'hole-free/TraverseColumn': traverseColumn,
  'hole-free/TraverseBoundary': traverseBoundary,

  'depot/BuildDepot': buildDepot,
  'depot/BuildLine': buildLine,
  'depot/MoveLineNorthWest': moveLineNorthWest,
  'depot/MoveLineSouth': moveLineSouth,
  'depot/LiftDepotTile': liftDepotTile,
  'depot/ReturnToDepot': returnToDepot,

  'maze/TraverseColumn': traverseMazeColumn,
  'maze/ReturnSouth': returnSouth,
  'maze/TraverseBoundary': traverseMazeBoundary,
  'maze/FillDemand': fillDemand,

  'counter/ExploreMaze': exploreWithCounter,
  'counter/DetectUniquePoint': detectWithCounter,
  'counter/KeepHeight': keepHeightInCounter,

  'pebbles/ExploreMaze': exploreWithPebbles,
  'pebbles/DetectUniquePoint': detectWithPebbles,
  'pebbles/KeepHeight': keepHeightInPebbles,
  'pebbles/DropMark': dropPebble,
  'pebbles/PullMark': pullPebble,
  'pebbles/SeekPebble': seekPebble,

  'emulated/ExploreMaze': exploreWithTiles,
  'emulated/DetectUniquePoint': detectWithTiles,
  'emulated/CircleBoundary': circleBoundary,
  'emulated/DetectCarryingTile': detectCarryingTile,
  'emulated/KeepHeight': keepHeightInTiles,
  'emulated/DropMark': dropTile,
  'emulated/PullMark': pullTile,

  'bottleneck-free/FillMainBoundary': fillMainBoundary,
  'bottleneck-free/FillBoundary': fillBoundary,

  'base/PlaceBeside': placeBeside,
  'base/LiftBeside': liftBeside,
} satisfies Record<string, AnyStateMachine>;

export type MachineName = keyof typeof machines;
