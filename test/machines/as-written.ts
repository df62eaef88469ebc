// Phases as the paper's text has them, to show that each counterexample is one.
import { automaton } from '../../machines/builder/automaton.ts';
import { direction } from '../../machines/builder/domain.ts';
import { machines } from '../../machines/catalog.ts';
import { follow } from '../../machines/shared/boundary.ts';
import { cornerLiesFurther, stepTowardCorner } from '../../machines/shared/north-west.ts';
import { touches, toward } from '../../machines/shared/surroundings.ts';
import { arcs, opposite, SE, turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';

const algorithm = machines['simply-connected'];

const resettingDelivery = automaton({
  memory: { outside: direction, column: direction },
  input: ['outside', 'column'],
  output: ['outside'],
  calls: {
    TraverseColumn: machines['hole-free/TraverseColumn'],
    TraverseBoundary: machines['hole-free/TraverseBoundary'],
  },
}).createMachine({
  id: 'DeliverTile',
  initial: 'column',
  states: {
    column: {
      invoke: {
        src: 'TraverseColumn',
        onDone: [{ guard: 'delivered', target: 'delivered' }, { target: 'boundary' }],
      },
    },
    boundary: {
      invoke: {
        src: 'TraverseBoundary',
        input: ({ context: { column } }) => ({ column, outside: opposite(column) }),
        onDone: [
          { guard: 'delivered', actions: 'keepResult', target: 'delivered' },
          { actions: 'keepResult', target: 'column' },
        ],
      },
    },
    delivered: { type: 'final' },
  },
});

const blockFormation = automaton({
  memory: { outside: direction },
  output: ['outside'],
  guards: {
    onTargetBorder: ({ view }) => isTargetTile(view.here) && touches(view, (spot) => !spot.target),
    besideTargetTile: ({ view }) => isSupply(view.here) && touches(view, isTargetTile),
    cornerLiesFurther,
    onTile: ({ view }) => view.here.tile,
  },
  actions: {
    stepTowardCorner,
    stepSouthEast: () => ({ move: SE }),
    stepOntoTargetTile: ({ view }) => ({ move: toward(view, isTargetTile) }),
    pointOutside: ({ view }) => ({ outside: toward(view, (spot) => !spot.target) }),
  },
}).createMachine({
  id: 'FindBoundary',
  initial: 'seeking',
  states: {
    seeking: {
      on: {
        LOOK: [
          { guard: 'onTargetBorder', actions: 'pointOutside', target: 'emptyHanded' },
          { guard: 'besideTargetTile', actions: 'stepOntoTargetTile' },
          { guard: 'cornerLiesFurther', actions: 'stepTowardCorner' },
          { actions: 'lift', target: 'leaving' },
        ],
      },
    },
    leaving: { on: { LOOK: { actions: 'stepSouthEast', target: 'carrying' } } },
    carrying: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouthEast' },
          { actions: 'place', target: 'seeking' },
        ],
      },
    },
    emptyHanded: { type: 'final' },
  },
});

const next = ({ view, context }) => follow(view, isSupply, context.outside, 'left');

const eagerCompaction = automaton({
  memory: { outside: direction, heading: direction },
  input: ['outside'],
  output: ['outside'],
  guards: {
    isAlone: ({ view }) => !touches(view, isSupply),
    isFree: ({ view }) => arcs((d) => isSupply(view.around[d])).length <= 1,
    canCompact: (situation) => {
      const at = (sixths) => situation.view.around[turn(next(situation).move, sixths)];
      const leftIsClear = ![-1, -2, -3].some((sixths) => isSupply(at(sixths)));
      return !at(1).tile && !at(1).target && isSupply(at(2)) && leftIsClear;
    },
    besideTargetTile: ({ view }) => touches(view, isTargetTile),
  },
  actions: {
    followSupply: next,
    noteHeading: (situation) => ({ heading: next(situation).move }),
    stepInward: ({ context }) => ({ move: turn(context.heading, 1) }),
    stepOn: ({ context }) => ({
      move: turn(context.heading, -1),
      outside: turn(context.heading, 3),
    }),
    stepOntoTargetTile: ({ view }) => {
      const move = toward(view, isTargetTile);
      return { move, outside: opposite(move) };
    },
  },
}).createMachine({
  id: 'CompactSupply',
  initial: 'entering',
  states: {
    entering: {
      on: {
        LOOK: [
          { guard: 'isAlone', actions: 'lift', target: 'returning' },
          { actions: 'followSupply', target: 'compacting' },
        ],
      },
    },
    compacting: {
      on: {
        LOOK: [
          { guard: 'isFree', actions: 'lift', target: 'leaving' },
          { guard: 'canCompact', actions: ['noteHeading', 'lift'], target: 'holding' },
          { actions: 'followSupply' },
        ],
      },
    },
    holding: { on: { LOOK: { actions: 'stepInward', target: 'inside' } } },
    inside: { on: { LOOK: { actions: 'place', target: 'placed' } } },
    placed: { on: { LOOK: { actions: 'stepOn', target: 'compacting' } } },
    leaving: { on: { LOOK: { actions: 'followSupply', target: 'returning' } } },
    returning: {
      on: {
        LOOK: [
          { guard: 'besideTargetTile', actions: 'stepOntoTargetTile', target: 'tileInHand' },
          { actions: 'followSupply' },
        ],
      },
    },
    tileInHand: { type: 'final' },
  },
});

export const withPointerReset = algorithm.provide({ actors: { DeliverTile: resettingDelivery } });
export const withBlockFormation = algorithm.provide({ actors: { FindBoundary: blockFormation } });
export const withEagerCompaction = algorithm.provide({
  actors: { CompactSupply: eagerCompaction },
});
