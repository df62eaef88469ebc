import { isSupply, isTargetTile, type TeamSpot } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { scan } from '../shared/boundary.ts';
import { along, firstSwept, hasCircled, isBeside, type Pointing, walker } from './walk.ts';

const isLoaded = (spot: TeamSpot) => spot.agent && spot.carrying;

export const besideLoadedPorter = isBeside(isLoaded);
export const takeTile = (now: Pointing) => ({ handOver: firstSwept(now, isLoaded) });

export const seekSupply = automaton({
  team: true,
  memory: walker,
  input: ['outside', 'hand'],
  output: ['outside'],
  guards: {
    supplyIsAdjacent: isBeside(isSupply),
    // With no supply left, the last tiles are in the porters' hands.
    mayTakeTile: (now) => hasCircled(now) && besideLoadedPorter(now),
    hasCircled,
    besideLoadedPorter,
    onOnlyBuiltTile: (now) => !isBeside(isTargetTile)(now),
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
          { guard: 'onOnlyBuiltTile', actions: 'wait' },
          { guard: 'hasCircled', actions: 'followBuiltTiles', target: 'pausing' },
          { actions: 'followBuiltTiles' },
        ],
      },
    },
    pausing: {
      description: 'At full speed, it could walk behind a loaded porter forever and never meet it.',
      on: {
        LOOK: [
          { guard: 'besideLoadedPorter', actions: 'takeTile', target: 'tookTile' },
          { actions: 'wait', target: 'searching' },
        ],
      },
    },
    onSupply: { type: 'final' },
    tookTile: { type: 'final' },
  },
});
