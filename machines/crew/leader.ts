import { opposite } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { deliverTile } from '../hole-free/deliver-tile.ts';
import { hand, outside } from '../shared/boundary.ts';
import { fillDemand, mayGive } from './fill-demand.ts';
import { leaveSupply } from './leave-supply.ts';
import { reachBorder } from './reach-border.ts';
import { seekSupply } from './seek-supply.ts';
import { takeSeat } from './take-seat.ts';
import { takeSupply } from './take-supply.ts';
import { countTrip, toFetch, trips } from './trips.ts';

/** No porter swaps with the leader or changes a node beside it, so it can rely on its pointer. */
export const leader = automaton({
  memory: { outside, hand, trips, mayGive },
  calls: {
    ReachBorder: reachBorder,
    SeekSupply: seekSupply,
    TakeSupply: takeSupply,
    TakeSeat: takeSeat,
    LeaveSupply: leaveSupply,
    FillDemand: fillDemand,
    DeliverTile: deliverTile,
  },
  actions: {
    countTrip,
    allowGiving: () => ({ mayGive: true }),
    // A tile that it has taken from a porter could otherwise go to and fro forever.
    forbidGiving: () => ({ mayGive: false }),
  },
}).createMachine({
  id: 'Leader',
  description: 'Works as a porter does, and also does all that takes more than a local test.',
  initial: 'reachingBorder',
  states: {
    reachingBorder: {
      invoke: {
        src: 'ReachBorder',
        onDone: [
          { guard: 'tileInHand', actions: 'keepResult', target: 'filling' },
          { actions: 'keepResult', target: 'seekingSupply' },
        ],
      },
    },
    seekingSupply: {
      invoke: {
        src: 'SeekSupply',
        input: toFetch,
        onDone: [
          { guard: 'onSupply', actions: 'keepResult', target: 'takingSupply' },
          { actions: ['keepResult', 'forbidGiving'], target: 'filling' },
        ],
      },
    },
    takingSupply: {
      invoke: {
        src: 'TakeSupply',
        input: toFetch,
        onDone: [
          { guard: 'lifted', actions: ['keepResult', 'allowGiving'], target: 'takingSeat' },
          { actions: ['keepResult', 'forbidGiving'], target: 'leavingSupply' },
        ],
      },
    },
    takingSeat: {
      invoke: { src: 'TakeSeat', onDone: { actions: 'keepResult', target: 'leavingSupply' } },
    },
    leavingSupply: {
      invoke: { src: 'LeaveSupply', onDone: { actions: 'keepResult', target: 'filling' } },
    },
    filling: {
      invoke: {
        src: 'FillDemand',
        onDone: [
          { guard: 'gaveUp', actions: 'keepResult', target: 'searchingColumns' },
          { actions: ['keepResult', 'countTrip'], target: 'seekingSupply' },
        ],
      },
    },
    searchingColumns: {
      invoke: {
        src: 'DeliverTile',
        input: ({ context: { outside } }) => ({ outside, column: opposite(outside) }),
        onDone: { actions: 'keepResult', target: 'seekingSupply' },
      },
    },
  },
});
