import { type Direction, turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile, isTiled, type View } from '../../src/lattice/view.ts';
import { automaton } from '../base/automaton.ts';
import { bend, flank, follow } from '../base/boundary.ts';
import { direction, flag, oneOf, saturate } from '../base/domain.ts';
import { tileArcs } from '../base/surroundings.ts';
import { findBoundary } from './find-boundary.ts';
import { openCycle } from './open-cycle.ts';
import { returnToTarget } from './return-to-target.ts';
import { shiftRow } from './shift-row.ts';

/**
 * Net left turns since the walk's most clockwise heading. With fewer than four, the walk cannot
 * have curled up beside itself, so a shifted row cannot wall in the way back.
 */
const curl = oneOf(0, 1, 2, 3, 4);
const CURLED = 4;

/** A row starts at a right turn and runs straight on, with room on its right to shift into. */
function extendsRow(view: View, outside: Direction, inRow: boolean): boolean {
  const sixths = bend(view, isSupply, outside, 'left');
  if (sixths !== 1 && !(sixths === 0 && inRow)) return false;
  const room = view.around[turn(outside, 3 + sixths)];
  return !room.tile && !room.target;
}

/**
 * The paper shifts tiles as it walks. This agent walks first, and shifts a row only when that is
 * sure to free a tile. A walk that returns to the target tiles without one has closed a cycle.
 */
export const compactSupply = automaton({
  memory: { outside: direction, inRow: flag, curl },
  input: ['outside'],
  output: ['outside'],
  calls: {
    ShiftRow: shiftRow,
    OpenCycle: openCycle,
    ReturnToTarget: returnToTarget,
    FindBoundary: findBoundary,
  },
  guards: {
    tileIsFree: ({ view }) => {
      const arcs = tileArcs(view);
      return arcs.length <= 1 || arcs.every((arc) => arc.some((d) => view.around[d].target));
    },
    targetTileStaysOnLeft: ({ view, context }) =>
      isTargetTile(view.around[flank(view, isSupply, context.outside, 'left')]),
    meetsTargetTileAgain: ({ view, context }) =>
      view.around[follow(view, isTiled, context.outside, 'left').move].target,
    rowCanShift: ({ view, context: { outside, inRow } }) =>
      inRow && bend(view, isSupply, outside, 'left') >= 0 && view.around[turn(outside, 3)].tile,
    walkHasCurled: ({ context }) => context.curl === CURLED,
  },
  actions: {
    followSupply: ({ view, context }) => follow(view, isSupply, context.outside, 'left'),
    followSupplyNotingTurn: ({ view, context: { outside, inRow, curl: curled } }) => ({
      ...follow(view, isSupply, outside, 'left'),
      inRow: extendsRow(view, outside, inRow),
      curl:
        curled === CURLED ? CURLED : saturate(curl, curled, -bend(view, isSupply, outside, 'left')),
    }),
    turnRound: ({ view, context }) => ({ outside: flank(view, isTiled, context.outside, 'left') }),
  },
}).createMachine({
  id: 'CompactSupply',
  description: 'Finds or makes a supply tile that is safe to lift, and takes it to a target tile.',
  initial: 'skirtingTargetTiles',
  states: {
    skirtingTargetTiles: {
      on: {
        LOOK: [
          { guard: 'tileIsFree', actions: 'lift', target: 'returning' },
          { guard: 'targetTileStaysOnLeft', actions: 'followSupply' },
          { actions: 'followSupply', target: 'surveying' },
        ],
      },
    },
    surveying: {
      on: {
        LOOK: [
          { guard: 'tileIsFree', actions: 'lift', target: 'returning' },
          { guard: 'meetsTargetTileAgain', actions: 'turnRound', target: 'openingCycle' },
          { guard: 'rowCanShift', target: 'shiftingRow' },
          { actions: 'followSupplyNotingTurn' },
        ],
      },
    },
    shiftingRow: {
      invoke: {
        src: 'ShiftRow',
        onDone: [
          { guard: 'walkHasCurled', target: 'findingWayBack' },
          { actions: 'keepResult', target: 'returning' },
        ],
      },
    },
    openingCycle: {
      invoke: {
        src: 'OpenCycle',
        onDone: [
          { guard: 'lifted', actions: 'keepResult', target: 'returning' },
          { actions: 'keepResult', target: 'emptyHanded' },
        ],
      },
    },
    returning: {
      invoke: { src: 'ReturnToTarget', onDone: { actions: 'keepResult', target: 'tileInHand' } },
    },
    findingWayBack: {
      description: 'The shifted row may have shut the agent in, and block formation ignores walls.',
      invoke: { src: 'FindBoundary', onDone: { actions: 'keepResult', target: 'tileInHand' } },
    },
    tileInHand: { type: 'final' },
    emptyHanded: { type: 'final' },
  },
});
