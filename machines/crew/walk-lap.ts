import { isTiled } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { follow, hand, outside } from '../shared/boundary.ts';

export const walkLap = automaton({
  aid: 'pebbles',
  memory: { reached: outside, hand },
  input: ['reached', 'hand'],
  output: ['reached'],
  guards: { onPebble: ({ view }) => view.pebble },
  actions: {
    followTiles({ view, context }) {
      const { move, outside: reached } = follow(view, isTiled, context.reached, context.hand);
      return { move, reached };
    },
  },
}).createMachine({
  id: 'WalkLap',
  description: 'Follows the tiles from the pebble until it is on the pebble again.',
  initial: 'settingOut',
  states: {
    settingOut: { on: { LOOK: { actions: 'followTiles', target: 'walking' } } },
    walking: { on: { LOOK: [{ guard: 'onPebble', target: 'back' }, { actions: 'followTiles' }] } },
    back: { type: 'final' },
  },
});
