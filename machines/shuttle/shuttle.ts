import { opposite } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { oneOf, wrap } from '../builder/domain.ts';
import { compactSupply } from '../hole-free/compact-supply.ts';
import { deliverTile } from '../hole-free/deliver-tile.ts';
import { findBoundary } from '../hole-free/find-boundary.ts';
import { hand, otherHand, outside } from '../shared/boundary.ts';
import { carry } from './carry.ts';
import { fetch } from './fetch.ts';
import { testLap } from './test-lap.ts';
import { workIsLeft } from './walk.ts';

const trips = oneOf(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15).describe(
  'Deliveries since it last changed hands',
);
const LAST_TRIP = 15;

/**
 * The agent carries by `hand` and fetches by the other, so it goes to and fro along one stretch of
 * the boundary. That stretch grows as the work at its ends gets done. Changing hands now and then
 * shares the work with the way around the other side, and keeps both short.
 */
export const shuttle = automaton({
  memory: { outside, hand, trips, workIsLeft },
  calls: {
    FindBoundary: findBoundary,
    Fetch: fetch,
    TestLap: testLap,
    CompactSupply: compactSupply,
    Carry: carry,
    DeliverTile: deliverTile,
  },
  guards: { wasLastTrip: ({ context }) => context.trips === LAST_TRIP },
  actions: {
    noteWorkIsLeft: () => ({ workIsLeft: true }),
    forgetWork: () => ({ workIsLeft: false }),
    countTrip: ({ context }) => ({ trips: wrap(trips, context.trips, 1) }),
    changeHands: ({ context }) => ({ hand: otherHand(context.hand), trips: 0 }) as const,
  },
}).createMachine({
  id: 'Shuttle',
  description: 'Tiles a hole-free target in O(mn) steps, and halts.',
  initial: 'findingBoundary',
  states: {
    findingBoundary: {
      invoke: {
        src: 'FindBoundary',
        onDone: [
          { guard: 'tileInHand', actions: 'keepResult', target: 'carrying' },
          { actions: 'keepResult', target: 'fetching' },
        ],
      },
    },
    fetching: {
      invoke: {
        src: 'Fetch',
        input: ({ context }) => ({ ...context, hand: otherHand(context.hand) }),
        onDone: [
          { guard: 'onSupply', actions: ['keepResult', 'forgetWork'], target: 'compactingSupply' },
          { guard: 'inDoubt', actions: 'keepResult', target: 'testingLap' },
          { target: 'finished' },
        ],
      },
    },
    testingLap: {
      invoke: {
        src: 'TestLap',
        onDone: [
          { guard: 'failed', actions: ['keepResult', 'noteWorkIsLeft'], target: 'fetching' },
          { target: 'finished' },
        ],
      },
    },
    compactingSupply: {
      invoke: {
        src: 'CompactSupply',
        onDone: [
          { guard: 'tileInHand', actions: 'keepResult', target: 'carrying' },
          { actions: 'keepResult', target: 'fetching' },
        ],
      },
    },
    carrying: {
      invoke: {
        src: 'Carry',
        onDone: [
          { guard: 'gaveUp', actions: 'keepResult', target: 'searchingColumns' },
          { guard: 'wasLastTrip', actions: ['keepResult', 'changeHands'], target: 'fetching' },
          { actions: ['keepResult', 'countTrip'], target: 'fetching' },
        ],
      },
    },
    searchingColumns: {
      description: 'The demand is walled in, or this side of a spiral only made it seem so.',
      invoke: {
        src: 'DeliverTile',
        input: ({ context: { outside } }) => ({ outside, column: opposite(outside) }),
        onDone: { actions: ['keepResult', 'changeHands'], target: 'fetching' },
      },
    },
    finished: { type: 'final' },
  },
});
