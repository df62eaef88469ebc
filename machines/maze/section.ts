import type { CatalogSection } from '../contracts/catalog-section.ts';
import { haltingAlgorithm } from '../contracts/clauses.ts';
import { withCounter, withPebbles } from './aided.ts';
import * as contracts from './contracts.ts';
import { exploreWithCounter, exploreWithPebbles, exploreWithTiles } from './explore-maze.ts';
import { fillDemand } from './fill-demand.ts';
import { circleBoundary } from './keepers/circle-boundary.ts';
import { detectWithCounter, keepHeightInCounter } from './keepers/counter.ts';
import { detectWithPebbles, dropPebble, keepHeightInPebbles } from './keepers/pebbles.ts';
import { pullPebble } from './keepers/pull-pebble.ts';
import { seekPebble } from './keepers/seek-pebble.ts';
import { dropTile, pullTile } from './keepers/tile-mark.ts';
import { detectCarryingTile, detectWithTiles, keepHeightInTiles } from './keepers/tiles.ts';
import { returnSouth } from './return-south.ts';
import { traverseBoundary } from './traverse-boundary.ts';
import { traverseColumn } from './traverse-column.ts';

export default {
  page: 'maze',
  title: 'Maze exploration',
  algorithms: {
    counter: {
      machine: withCounter,
      contract: haltingAlgorithm('counter'),
      target: 'any',
      overlap: 'connected',
      bound: { m: 1, n: 2 },
      measured: { random: ['holes', 'strand'], worst: 'staircase', tiles: [50, 100, 200, 400] },
    },
    pebbles: {
      machine: withPebbles,
      contract: haltingAlgorithm('pebbles'),
      target: 'any',
      overlap: 'connected',
      bound: { m: 1, n: 3 },
      measured: { random: ['holes', 'strand'], worst: 'staircase', tiles: [50, 70, 100, 140, 200] },
    },
  },
  phases: {
    'maze/TraverseColumn': { machine: traverseColumn, contract: contracts.traverseColumn },
    'maze/ReturnSouth': { machine: returnSouth, contract: contracts.returnSouth },
    'maze/TraverseBoundary': { machine: traverseBoundary, contract: contracts.traverseBoundary },
    'maze/FillDemand': { machine: fillDemand, contract: contracts.fillDemand },
    'counter/ExploreMaze': { machine: exploreWithCounter, contract: contracts.exploreMaze },
    'counter/DetectUniquePoint': { machine: detectWithCounter, contract: contracts.detectWithAid },
    'counter/KeepHeight': { machine: keepHeightInCounter, contract: contracts.keepHeightInCounter },
    'pebbles/ExploreMaze': { machine: exploreWithPebbles, contract: contracts.exploreMaze },
    'pebbles/DetectUniquePoint': { machine: detectWithPebbles, contract: contracts.detectWithAid },
    'pebbles/KeepHeight': { machine: keepHeightInPebbles, contract: contracts.keepHeightInPebbles },
    'pebbles/DropMark': { machine: dropPebble, contract: contracts.dropPebble },
    'pebbles/PullMark': { machine: pullPebble, contract: contracts.pullPebble },
    'pebbles/SeekPebble': { machine: seekPebble, contract: contracts.seekPebble },
    'emulated/ExploreMaze': { machine: exploreWithTiles, contract: contracts.exploreMaze },
    'emulated/DetectUniquePoint': { machine: detectWithTiles, contract: contracts.detectWithTiles },
    'emulated/CircleBoundary': { machine: circleBoundary, contract: contracts.circleBoundary },
    'emulated/DetectCarryingTile': {
      machine: detectCarryingTile,
      contract: contracts.detectCarryingTile,
    },
    'emulated/KeepHeight': { machine: keepHeightInTiles, contract: contracts.keepHeightInTiles },
    'emulated/DropMark': { machine: dropTile, contract: contracts.dropTile },
    'emulated/PullMark': { machine: pullTile, contract: contracts.pullTile },
  },
} satisfies CatalogSection;
