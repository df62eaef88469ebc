import { isTargetTile } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import { detectUniquePoint } from '../detect-unique-point.ts';
import { climb, walk } from '../height.ts';

/** The simplest height keeper (see ../height.ts): the counter holds the whole tiles of height. */
export const keepHeightInCounter = automaton({
  aid: 'counter',
  memory: walk,
  input: ['hand', 'outside', 'level', 'wound'],
  output: ['outside', 'level', 'wound'],
  guards: {
    nextMoveGains: ({ view, context }) => climb(view, isTargetTile, context).gain > 0,
    nextMoveLoses: ({ view, context }) => climb(view, isTargetTile, context).gain < 0,
    counterIsZero: ({ view }) => view.counterIsZero,
  },
  actions: { followBoundary: ({ view, context }) => climb(view, isTargetTile, context).effect },
}).createMachine({
  id: 'KeepHeight',
  description:
    'Follows a boundary until it is back down, with the height in the counter (Section 4.1, Theorem 7).',
  initial: 'climbing',
  states: {
    climbing: { on: { LOOK: { actions: 'followBoundary', target: 'higher' } } },
    higher: { on: { LOOK: { actions: 'increment', target: 'walking' } } },
    lower: { on: { LOOK: { actions: 'decrement', target: 'walking' } } },
    walking: {
      on: {
        LOOK: [
          { guard: 'counterIsZero', target: 'backDown' },
          { guard: 'nextMoveGains', actions: 'followBoundary', target: 'higher' },
          { guard: 'nextMoveLoses', actions: 'followBoundary', target: 'lower' },
          { actions: 'followBoundary' },
        ],
      },
    },
    backDown: { type: 'final' },
  },
});

export const detectWithCounter = detectUniquePoint(isTargetTile, keepHeightInCounter);
