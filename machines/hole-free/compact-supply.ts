import { turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile, isTiled } from '../../src/lattice/view.ts';
import { automaton, type Situation } from '../base/automaton.ts';
import { bend, flank, follow, outside } from '../base/boundary.ts';
import { type ContextOf, oneOf, saturate } from '../base/domain.ts';
import { tileArcs } from '../base/surroundings.ts';
import { openCoil } from './coil/open-coil.ts';
import { findBoundary } from './find-boundary.ts';
import { openCycle } from './open-cycle.ts';
import { returnToTarget } from './return-to-target.ts';
import { shiftRow } from './shift-row.ts';
import { startOver } from './start-over.ts';

/** A row starts at a right turn and runs straight on. It can shift if there is room on its right. */
const row = oneOf('none', 'shiftable', 'blocked').describe(
  'Whether the straight row that it is on can shift',
);

/**
 * Net left turns since the walk's most clockwise heading. It takes four of them, or two right turns
 * in a run, for the walk to curl up beside itself, so that a shifted row can wall in the way back.
 */
const curl = oneOf(0, 1, 2, 3, 4).describe('Net left turns; at 4 the walk has curled up');
const CURLED = 4;

const memory = { outside, row, curl };

function noteTurn({ view, context }: Situation<ContextOf<typeof memory>>) {
  const sixths = bend(view, isSupply, context.outside, 'left');
  const hasCurled = context.curl === CURLED || (sixths > 0 && context.row !== 'none');
  const curled = hasCurled ? CURLED : saturate(curl, context.curl, -sixths);
  if (sixths < 0) return { curl: curled, row: 'none' } as const;
  if (sixths === 0 && context.row !== 'shiftable') return { curl: curled };
  const { tile, target } = view.around[turn(context.outside, 3 + sixths)];
  return { curl: curled, row: tile || target ? 'blocked' : 'shiftable' } as const;
}

/**
 * The paper shifts tiles as it walks. This agent walks first, and shifts a row only when that is
 * sure to free a tile. A walk that returns to the target tiles without one has closed a cycle.
 */
export const compactSupply = automaton({
  memory,
  input: ['outside'],
  output: ['outside'],
  calls: {
    ShiftRow: shiftRow,
    OpenCycle: openCycle,
    OpenCoil: openCoil,
    ReturnToTarget: returnToTarget,
    FindBoundary: findBoundary,
    StartOver: startOver,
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
    rowCanShift: ({ view, context: { outside, row } }) =>
      row === 'shiftable' &&
      bend(view, isSupply, outside, 'left') >= 0 &&
      view.around[turn(outside, 3)].tile,
    walkHasCurled: ({ context }) => context.curl === CURLED,
  },
  actions: {
    followSupply: ({ view, context }) => follow(view, isSupply, context.outside, 'left'),
    noteTurn,
    forgetTurns: () => ({ row: 'none', curl: 0 }),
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
          { actions: ['noteTurn', 'followSupply'] },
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
          { guard: 'widened', actions: 'keepResult', target: 'emptyHanded' },
          { actions: 'keepResult', target: 'openingCoil' },
        ],
      },
    },
    openingCoil: {
      invoke: {
        src: 'OpenCoil',
        onDone: [
          { guard: 'lifted', actions: 'keepResult', target: 'returning' },
          { guard: 'onTargetTile', actions: 'keepResult', target: 'emptyHanded' },
          {
            guard: 'passed',
            actions: ['keepResult', 'forgetTurns'],
            target: 'skirtingTargetTiles',
          },
          { target: 'startingOver' },
        ],
      },
    },
    startingOver: {
      invoke: { src: 'StartOver', onDone: { actions: 'keepResult', target: 'emptyHanded' } },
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
