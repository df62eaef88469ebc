import { automaton } from '../../builder/automaton.ts';
import {
  stepSouth,
  stepSouthEast,
  stepSouthWest,
  tileToNorthEast,
  tileToSouth,
  tileToSouthEast,
} from '../compass.ts';

export const bringTile = automaton({
  guards: { tileToNorthEast, tileToSouth, tileToSouthEast },
  actions: { stepSouth, stepSouthEast, stepSouthWest },
}).createMachine({
  id: 'BringTile',
  description:
    "Carries the tile back along FetchTile's way, to the top of the first overhang on it.",
  initial: 'retracing',
  states: {
    retracing: {
      on: {
        LOOK: [
          { guard: 'tileToNorthEast', target: 'passingEastColumn' },
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { actions: 'stepSouthEast' },
        ],
      },
    },
    passingEastColumn: {
      on: {
        LOOK: [
          { guard: 'tileToSouthEast', actions: 'stepSouth' },
          { actions: 'stepSouthEast', target: 'inOverhang' },
        ],
      },
    },
    inOverhang: { on: { LOOK: { actions: 'place', target: 'placed' } } },
    placed: {
      on: {
        LOOK: [
          { guard: 'tileToSouth', target: 'overhangIsFilled' },
          { actions: 'stepSouthWest', target: 'besideOverhang' },
        ],
      },
    },
    overhangIsFilled: { type: 'final' },
    besideOverhang: { type: 'final' },
  },
});
