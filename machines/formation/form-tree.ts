import { automaton } from '../builder/automaton.ts';
import { bringTile } from './tree/bring-tile.ts';
import { fetchTile } from './tree/fetch-tile.ts';
import { findOverhang } from './tree/find-overhang.ts';
import { findRoot } from './tree/find-root.ts';

/** Every search starts at a root, so one that finds no overhang has seen every column. */
export const formTree = automaton({
  calls: {
    FindRoot: findRoot,
    FindOverhang: findOverhang,
    FetchTile: fetchTile,
    BringTile: bringTile,
  },
}).createMachine({
  id: 'FormTree',
  description: 'Tree formation (Gmyr et al.): fills every overhang, within the convex hull.',
  initial: 'findingRoot',
  states: {
    findingRoot: { invoke: { src: 'FindRoot', onDone: { target: 'searching' } } },
    searching: {
      invoke: {
        src: 'FindOverhang',
        onDone: [{ guard: 'besideOverhang', target: 'fetching' }, { target: 'finished' }],
      },
    },
    fetching: { invoke: { src: 'FetchTile', onDone: { target: 'bringing' } } },
    bringing: {
      invoke: {
        src: 'BringTile',
        onDone: [{ guard: 'besideOverhang', target: 'fetching' }, { target: 'findingRoot' }],
      },
    },
    finished: { type: 'final' },
  },
});
