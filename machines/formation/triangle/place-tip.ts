import { automaton } from '../../builder/automaton.ts';
import { stepNorth, stepNorthWest, stepSouthWest, tileToNorthWest } from '../compass.ts';

/** It starts where BuildBlock ends, on the last tile of the bottom row. */
export const placeTip = automaton({
  guards: { tileToNorthWest },
  actions: { stepNorth, stepNorthWest, stepSouthWest },
}).createMachine({
  id: 'PlaceTip',
  description: "Sets the triangle's first tile south-west of the foot of the block's west column.",
  initial: 'lifting',
  states: {
    lifting: { on: { LOOK: { actions: 'lift', target: 'findingBottomRow' } } },
    findingBottomRow: {
      on: {
        LOOK: [
          { guard: 'tileToNorthWest', target: 'followingRow' },
          { actions: 'stepNorth', target: 'followingRow' },
        ],
      },
    },
    followingRow: {
      on: {
        LOOK: [
          { guard: 'tileToNorthWest', actions: 'stepNorthWest' },
          { actions: 'stepSouthWest', target: 'placing' },
        ],
      },
    },
    placing: { on: { LOOK: { actions: 'place', target: 'onTip' } } },
    onTip: { type: 'final' },
  },
});
