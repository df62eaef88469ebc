import { isSupply, isTargetTile, type TeamSpot } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { scan } from '../shared/boundary.ts';
import { along, firstSwept, hasCircled, isBeside, type Walking, walker } from './walk.ts';

const isLoaded = (spot: TeamSpot) => spot.agent && spot.carrying;

/** With no supply left, the last tiles are in the porters' hands, and the leader does not rely on them. */
export const mayTakeTile = (now: Walking) => hasCircled(now) && isBeside(isLoaded)(now);
export const takeTile = (now: Walking) => ({ handOver: firstSwept(now, isLoaded) });

export const seekSupply = automaton({
  team: true,
  memory: walker,
  input: ['outside', 'hand'],
  output: ['outside'],
  guards: {
    supplyIsAdjacent: isBeside(isSupply),
    mayTakeTile,
    builtTileIsAdjacent: isBeside(isTargetTile),
  },
  actions: {
    stepOntoSupply(now) {
      const move = firstSwept(now, isSupply) ?? now.context.outside;
      return { move, outside: scan(move, now.context.hand, -2) };
    },
    takeTile,
    pointAfresh: along(isTargetTile).pointAfresh,
    followBuiltTiles: along(isTargetTile).followAndCount,
  },
}).createMachine({
  id: 'SeekSupply',
  description: "Follows the built tiles to supply, or after three circles takes a porter's tile.",
  initial: 'starting',
  states: {
    starting: { on: { LOOK: { actions: 'pointAfresh', target: 'searching' } } },
    searching: {
      on: {
        LOOK: [
          { guard: 'supplyIsAdjacent', actions: 'stepOntoSupply', target: 'onSupply' },
          { guard: 'mayTakeTile', actions: 'takeTile', target: 'tookTile' },
          { guard: 'builtTileIsAdjacent', actions: 'followBuiltTiles' },
          { actions: 'wait' },
        ],
      },
    },
    onSupply: { type: 'final' },
    tookTile: { type: 'final' },
  },
});
