import { opposite } from '../../src/lattice/direction.ts';
import { isTiled } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { holdsSomeone, isNearLeaderOrPebble, onFreeTile } from './safety.ts';
import { along, hasCircledHole, walker, wasShoved } from './walk.ts';

const tiles = along(isTiled);

export const findFreeTile = automaton({
  team: true,
  aid: 'pebbles',
  memory: walker,
  input: ['outside', 'hand'],
  output: ['outside'],
  guards: {
    wasShoved,
    offTiles: ({ view }) => !view.here.tile,
    carrying: ({ view }) => view.carrying,
    mayLift: (now) => onFreeTile(now) && !isNearLeaderOrPebble(now) && !holdsSomeone(now),
    isEnclosed: tiles.isEnclosed,
    hasCircledHole,
    wayIsBlocked: tiles.wayIsBlocked,
  },
  actions: {
    pointAfterShove: tiles.pointAfterShove,
    pointAfresh: tiles.pointAfresh,
    followTiles: tiles.followAndCount,
    turnRound: ({ context }) => ({ outside: opposite(context.outside) }),
  },
}).createMachine({
  id: 'FindFreeTile',
  description: 'Follows the tiles, and lifts the first free one that nobody needs.',
  initial: 'searching',
  states: {
    searching: {
      on: {
        LOOK: [
          { guard: 'offTiles', target: 'needsSeat' },
          { guard: 'carrying', target: 'wasGivenTile' },
          { guard: 'mayLift', actions: 'lift', target: 'needsSeat' },
          { guard: 'isEnclosed', target: 'mustCross' },
          { guard: 'hasCircledHole', actions: 'turnRound', target: 'mustCross' },
          { actions: 'pointAfresh', target: 'walking' },
        ],
      },
    },
    walking: {
      on: {
        LOOK: [
          { guard: 'wayIsBlocked', actions: 'wait', target: 'startingTurn' },
          { actions: 'followTiles', target: 'startingTurn' },
        ],
      },
    },
    startingTurn: {
      on: {
        LOOK: [
          { guard: 'wasShoved', actions: 'pointAfterShove', target: 'searching' },
          { target: 'searching' },
        ],
      },
    },
    needsSeat: { type: 'final' },
    wasGivenTile: { type: 'final' },
    mustCross: { type: 'final' },
  },
});
