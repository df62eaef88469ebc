import { turn } from '../../../src/lattice/direction.ts';
import { automaton } from '../../builder/automaton.ts';
import { direction, flag } from '../../builder/domain.ts';

/**
 * `outside` points ahead and to the right of the row, as it does at the demand that blocks it.
 * Moving a bend's tile that way keeps its two neighbours joined, and makes the next tile the bend.
 */
export const slideBend = automaton({
  memory: {
    outside: direction.describe('Points ahead and to the right of the row'),
    touchedOtherTile: flag.describe('A moved tile has met another tile'),
  },
  input: ['outside'],
  guards: {
    rowStartsFurtherBack: ({ view, context }) => view.around[turn(context.outside, 2)].tile,
    bendHasRoom: ({ view, context }) => !view.around[context.outside].target,
    touchedOtherTile: ({ context }) => context.touchedOtherTile,
  },
  actions: {
    stepBack: ({ context }) => ({ move: turn(context.outside, 2) }),
    stepInward: ({ context }) => ({ move: context.outside }),
    stepToNextTile: ({ context }) => ({ move: turn(context.outside, -2) }),
    noteOtherTiles: ({ view, context: { outside, touchedOtherTile } }) => ({
      touchedOtherTile:
        touchedOtherTile || [-1, 0, 1].some((sixths) => view.around[turn(outside, sixths)].tile),
    }),
  },
}).createMachine({
  id: 'SlideBend',
  description:
    'Moves the right turn at which a row starts along it, until demand lies inside. Added for the departure "Rings of supply".',
  initial: 'seekingBend',
  states: {
    seekingBend: {
      on: { LOOK: [{ guard: 'rowStartsFurtherBack', actions: 'stepBack' }, { target: 'onBend' }] },
    },
    onBend: {
      on: {
        LOOK: [
          { guard: 'bendHasRoom', actions: 'lift', target: 'holdingBend' },
          { guard: 'touchedOtherTile', target: 'reshaped' },
          { target: 'roundDemand' },
        ],
      },
    },
    holdingBend: { on: { LOOK: { actions: 'stepInward', target: 'inside' } } },
    inside: { on: { LOOK: { actions: ['noteOtherTiles', 'place'], target: 'onMovedTile' } } },
    onMovedTile: { on: { LOOK: { actions: 'stepToNextTile', target: 'onBend' } } },
    roundDemand: { type: 'final' },
    reshaped: { type: 'final' },
  },
});
