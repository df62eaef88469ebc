import { automaton } from '../builder/automaton.ts';
import { compactSupply } from '../hole-free/compact-supply.ts';
import { findBoundary } from '../hole-free/find-boundary.ts';
import { findSupply } from '../hole-free/find-supply.ts';
import { outside } from '../shared/boundary.ts';
import { exploreWithCounter, exploreWithPebbles } from './explore-maze.ts';
import { fillDemand } from './fill-demand.ts';

/**
 * Explores the target tiles until it is beside supply, takes a tile, and explores again until it is
 * beside demand. Exploring finds both: each part of the supply touches a target tile, and so does
 * some demand node while any is left.
 */
function reconfigureByExploring(id: string, exploreMaze: typeof exploreWithCounter) {
  return automaton({
    memory: { outside },
    calls: {
      FindBoundary: findBoundary,
      ExploreMaze: exploreMaze,
      FindSupply: findSupply,
      CompactSupply: compactSupply,
      FillDemand: fillDemand,
    },
  }).createMachine({
    id,
    description:
      'Tiles any target by exploring its tiles for supply and demand in turn, and halts (Section 4.1, Theorem 8).',
    initial: 'findingBoundary',
    states: {
      findingBoundary: {
        invoke: {
          src: 'FindBoundary',
          onDone: [{ guard: 'tileInHand', target: 'seekingDemand' }, { target: 'seekingSupply' }],
        },
      },
      seekingSupply: {
        invoke: {
          src: 'ExploreMaze',
          onDone: [{ guard: 'found', target: 'enteringSupply' }, { target: 'finished' }],
        },
      },
      enteringSupply: {
        invoke: {
          src: 'FindSupply',
          onDone: { actions: 'keepResult', target: 'compactingSupply' },
        },
      },
      compactingSupply: {
        invoke: {
          src: 'CompactSupply',
          onDone: [{ guard: 'tileInHand', target: 'seekingDemand' }, { target: 'seekingSupply' }],
        },
      },
      seekingDemand: { invoke: { src: 'ExploreMaze', onDone: { target: 'delivering' } } },
      delivering: { invoke: { src: 'FillDemand', onDone: { target: 'seekingSupply' } } },
      finished: { type: 'final' },
    },
  });
}

export const withCounter = reconfigureByExploring('Counter', exploreWithCounter);
export const withPebbles = reconfigureByExploring('Pebbles', exploreWithPebbles);
