import { opposite } from '../../src/lattice/direction.ts';
import { isTargetTile, isTiled } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import {
  along,
  firstSwept,
  hasCircledHole,
  isBeside,
  isBlocked,
  stepOnto,
  walker,
  wasShoved,
} from './walk.ts';

const tiles = along(isTiled);

/** The leader's boundary always leads to a built tile, so only a porter ever gives it up. */
export const leaveSupply = automaton({
  team: true,
  memory: walker,
  input: ['outside', 'hand'],
  output: ['outside'],
  guards: {
    wasShoved,
    wasDisturbed: ({ view }) => !view.carrying || !view.here.tile,
    onTarget: ({ view }) => view.here.target,
    builtTileIsAdjacent: isBeside(isTargetTile),
    builtTileIsBlocked: (now) => isBlocked(now.view, firstSwept(now, isTargetTile) ?? 0),
    isEnclosed: tiles.isEnclosed,
    porterHasCircledHole: (now) => hasCircledHole(now) && !now.view.leads,
    wayIsBlocked: tiles.wayIsBlocked,
  },
  actions: {
    pointAfterShove: tiles.pointAfterShove,
    pointAfresh: tiles.pointAfresh,
    followTiles: tiles.followAndCount,
    stepOntoBuiltTile: stepOnto(isTargetTile),
    turnRound: ({ context }) => ({ outside: opposite(context.outside) }),
  },
}).createMachine({
  id: 'LeaveSupply',
  description: 'Carries a tile along the supply to a built tile.',
  initial: 'searching',
  states: {
    searching: {
      on: {
        LOOK: [
          { guard: 'wasDisturbed', target: 'disturbed' },
          { guard: 'onTarget', target: 'onBuiltTile' },
          { guard: 'builtTileIsAdjacent', target: 'besideBuiltTile' },
          { guard: 'isEnclosed', target: 'mustCross' },
          { guard: 'porterHasCircledHole', actions: 'turnRound', target: 'mustCross' },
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
    besideBuiltTile: {
      on: {
        LOOK: [
          { guard: 'builtTileIsBlocked', actions: 'wait', target: 'startingTurn' },
          { actions: 'stepOntoBuiltTile', target: 'startingTurn' },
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
    onBuiltTile: { type: 'final' },
    disturbed: { type: 'final' },
    mustCross: { type: 'final' },
  },
});
