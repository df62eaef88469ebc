import { isTargetTile, isTiled, type TeamSpot } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { hand, otherHand, outside, scan } from '../shared/boundary.ts';
import { mayPlace } from './safety.ts';
import { firstSwept, isBeside, type Pointing, pointingAt, stepOnto } from './walk.ts';

const isVacant = (spot: TeamSpot) => spot.tile && !spot.agent;

/** The untiled node that follows the first tile, and so touches that tile too. */
function wayRound(now: Pointing) {
  const tile = firstSwept(now, isTiled) ?? now.context.outside;
  return firstSwept(pointingAt(now, tile), (spot) => !spot.tile);
}

/** A porter that pushed another off its tile could be pushed back in turn, forever. The leader cannot. */
export const takeSeat = automaton({
  team: true,
  aid: 'pebbles',
  memory: { outside, hand },
  input: ['outside', 'hand'],
  output: ['outside'],
  guards: {
    onTile: ({ view }) => view.here.tile,
    leads: ({ view }) => view.leads,
    mayPlaceHere: (now) => now.view.carrying && now.view.here.target && mayPlace(now),
    builtTileIsAdjacent: isBeside(isTargetTile),
    tileIsVacant: isBeside(isVacant),
    wayRoundIsOpen(now) {
      const way = wayRound(now);
      return way !== undefined && !now.view.around[way].agent;
    },
  },
  actions: {
    stepOntoBuiltTile: stepOnto(isTargetTile),
    stepOntoTile: stepOnto(isTiled),
    stepOntoVacantTile: stepOnto(isVacant),
    // From the blocked node, the other hand sweeps back over the same tiles, to their other side.
    turnRound: (now) => ({
      outside: wayRound(now) ?? now.context.outside,
      hand: otherHand(now.context.hand),
    }),
    stepRound(now) {
      const move = wayRound(now) ?? now.context.outside;
      return { move, outside: scan(move, now.context.hand, -2) };
    },
  },
}).createMachine({
  id: 'TakeSeat',
  description: 'Gets from an untiled node onto a tile.',
  initial: 'offTiles',
  states: {
    offTiles: {
      on: {
        LOOK: [
          { guard: 'onTile', target: 'seated' },
          { guard: 'leads', target: 'pushingIn' },
          { guard: 'mayPlaceHere', actions: 'place' },
          { guard: 'tileIsVacant', actions: 'stepOntoVacantTile' },
          { guard: 'wayRoundIsOpen', actions: 'stepRound' },
          { actions: ['turnRound', 'wait'] },
        ],
      },
    },
    pushingIn: {
      on: {
        LOOK: [
          { guard: 'builtTileIsAdjacent', actions: 'stepOntoBuiltTile', target: 'offTiles' },
          { actions: 'stepOntoTile', target: 'offTiles' },
        ],
      },
    },
    seated: { type: 'final' },
  },
});
