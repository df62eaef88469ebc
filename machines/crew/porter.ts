import { automaton } from '../builder/automaton.ts';
import { hand, outside } from '../shared/boundary.ts';
import { crossTiles } from './cross-tiles.ts';
import { fillDemand } from './fill-demand.ts';
import { findFreeTile } from './find-free-tile.ts';
import { leaveSupply } from './leave-supply.ts';
import { takeSeat } from './take-seat.ts';
import { countTrip, toFetch, trips } from './trips.ts';

/** A porter can be shoved, or be given or relieved of a tile, at any time. FindFreeTile sorts that out. */
export const porter = automaton({
  memory: { outside, hand, trips },
  calls: {
    FindFreeTile: findFreeTile,
    TakeSeat: takeSeat,
    LeaveSupply: leaveSupply,
    FillDemand: fillDemand,
    CrossTiles: crossTiles,
  },
  actions: { countTrip },
}).createMachine({
  id: 'Porter',
  description: 'Takes free tiles to snug demand, and so changes no topology.',
  initial: 'fetching',
  states: {
    fetching: {
      invoke: {
        src: 'FindFreeTile',
        input: toFetch,
        onDone: [
          { guard: 'needsSeat', actions: 'keepResult', target: 'takingSeat' },
          { guard: 'wasGivenTile', actions: 'keepResult', target: 'leavingSupply' },
          { actions: 'keepResult', target: 'crossing' },
        ],
      },
    },
    takingSeat: {
      invoke: { src: 'TakeSeat', onDone: { actions: 'keepResult', target: 'fetching' } },
    },
    crossing: { invoke: { src: 'CrossTiles', onDone: { target: 'fetching' } } },
    leavingSupply: {
      invoke: {
        src: 'LeaveSupply',
        onDone: [
          { guard: 'onBuiltTile', actions: 'keepResult', target: 'filling' },
          { guard: 'mustCross', actions: 'keepResult', target: 'crossing' },
          { actions: 'keepResult', target: 'fetching' },
        ],
      },
    },
    filling: {
      invoke: {
        src: 'FillDemand',
        input: ({ context }) => ({ ...context, mayGive: false }),
        onDone: [
          { guard: 'delivered', actions: ['keepResult', 'countTrip'], target: 'fetching' },
          { guard: 'mustCross', actions: 'keepResult', target: 'crossing' },
          { actions: 'keepResult', target: 'fetching' },
        ],
      },
    },
  },
});
