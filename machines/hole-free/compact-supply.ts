import { turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile, isTiled } from '../../src/lattice/view.ts';
import { automaton, type Situation } from '../builder/automaton.ts';
import { type ContextOf, oneOf, saturate } from '../builder/domain.ts';
import { bend, flank, follow, outside } from '../shared/boundary.ts';
import { tileArcs } from '../shared/surroundings.ts';
import { openCoil } from './coil/open-coil.ts';
import { findBoundary } from './find-boundary.ts';
import { openCycle } from './open-cycle.ts';
import { returnToTarget } from './return-to-target.ts';
import { shiftRow } from './shift-row.ts';
import { startOver } from './start-over.ts';

/**
 * A *row* is a straight part of the walk that begins with a right turn. It is `shiftable` while the
 * nodes into which ShiftRow would move it, on its right, are untiled and outside the target. A left
 * turn ends it.
 */
const row = oneOf('none', 'shiftable', 'blocked').describe(
  'Whether the straight row that it is on can shift',
);

/**
 * The *curl* is the number of left turns less right turns, in sixths, and never goes below 0. The
 * walk has *curled up* once that reaches 4, or once it turns right twice with no left turn between.
 * It may then run beside an earlier part of itself, so that a shifted row can block the way back.
 * The value stays at 4 from then on.
 */
const curl = oneOf(0, 1, 2, 3, 4).describe('Net left turns; at 4 the walk has curled up');
const CURLED = 4;

const memory = { outside, row, curl };

/** Updates `row` and `curl` for the move that comes next. A positive bend is a right turn. */
function noteTurn({ view, context }: Situation<ContextOf<typeof memory>>) {
  const sixths = bend(view, isSupply, context.outside, 'left');
  const hasCurled = context.curl === CURLED || (sixths > 0 && context.row !== 'none');
  const curled = hasCurled ? CURLED : saturate(curl, context.curl, -sixths);
  if (sixths < 0) return { curl: curled, row: 'none' } as const;
  if (sixths === 0 && context.row !== 'shiftable') return { curl: curled };
  // The node ahead on the right, into which the row's next tile would shift.
  const { tile, target } = view.around[turn(context.outside, 3 + sixths)];
  return { curl: curled, row: tile || target ? 'blocked' : 'shiftable' } as const;
}

/**
 * The agent walks along the supply with the outside on its left, and changes nothing until:
 *
 * 1. Its tile is safe to lift. It lifts it.
 * 2. It is at the end of a row that can shift. ShiftRow moves the row, which frees a tile.
 * 3. It comes to a target tile again. The walk has closed a cycle, which OpenCycle opens.
 *
 * The paper shifts tiles as it walks; docs/theory/departures.md says why this agent does not.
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
    // Several arcs stay connected if each has a target tile, since the target tiles are connected.
    tileIsFree: ({ view }) => {
      const arcs = tileArcs(view);
      return arcs.length <= 1 || arcs.every((arc) => arc.some((d) => view.around[d].target));
    },
    targetTileStaysOnLeft: ({ view, context }) =>
      isTargetTile(view.around[flank(view, isSupply, context.outside, 'left')]),
    meetsTargetTileAgain: ({ view, context }) =>
      view.around[follow(view, isTiled, context.outside, 'left').move].target,
    // The shifted row must join a tile ahead on the right.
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
  description:
    'Finds or makes a supply tile that is safe to lift, and takes it to a target tile (Section 3.2, Lemma 3). Changed by the departure "Rings of supply".',
  initial: 'skirtingTargetTiles',
  states: {
    skirtingTargetTiles: {
      description:
        'Walks on until it has left the target tiles behind. Added for the departure "Rings of supply".',
      on: {
        LOOK: [
          { guard: 'tileIsFree', actions: 'lift', target: 'returning' },
          { guard: 'targetTileStaysOnLeft', actions: 'followSupply' },
          { actions: 'followSupply', target: 'surveying' },
        ],
      },
    },
    surveying: {
      description:
        'Walks without moving a tile, where the paper compacts as it goes. Changed by the departure "Rings of supply".',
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
      description:
        'The shifted row may have shut the agent in, and block formation ignores walls. Added for the departure "Rings of supply".',
      invoke: { src: 'FindBoundary', onDone: { actions: 'keepResult', target: 'tileInHand' } },
    },
    tileInHand: { type: 'final' },
    emptyHanded: { type: 'final' },
  },
});
