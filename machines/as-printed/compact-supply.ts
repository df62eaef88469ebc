import { arcs, type Direction, opposite, turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton, type Situation } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { column } from '../hole-free/traverse-column.ts';
import { follow, outside } from '../shared/boundary.ts';
import { touches, toward } from '../shared/surroundings.ts';

const followSupply = ({ view, context }: Situation<{ readonly outside: Direction }>) =>
  follow(view, isSupply, context.outside, 'left');

/**
 * The agent walks around the supply by the left-hand rule until it enters a free tile. On its way it
 * moves every tile inward that it can. Here it is about to go north from a to b, so d is N:
 *
 *     before     after
 *       b          b
 *                    a
 *       a
 *         +          +
 */
export const compactSupply = automaton({
  memory: { outside, d: direction.describe("The paper's d: the way to the next tile"), column },
  input: ['outside'],
  output: ['outside', 'column'],
  guards: {
    isOnlyTileOfComponent: ({ view }) => !touches(view, isSupply),
    tileIsFree: ({ view }) => arcs((side) => isSupply(view.around[side])).length <= 1,
    tileCanMoveInward: (situation) => {
      const d = followSupply(situation).move;
      const at = (sixths: number) => situation.view.around[turn(d, sixths)];
      const hasRoom = !at(1).tile && !at(1).target;
      return hasRoom && isSupply(at(2)) && ![at(-1), at(-2), at(-3)].some(isSupply);
    },
    targetTileIsAdjacent: ({ view, context }) => touches(view, isTargetTile, context.outside),
  },
  actions: {
    followSupply,
    noteDirection: (situation) => ({ d: followSupply(situation).move }),
    stepInward: ({ context: { d } }) => ({ move: turn(d, 1) }),
    stepToNextTile: ({ context: { d } }) => ({ move: turn(d, -1), outside: turn(d, -2) }),
    stepOntoTargetTile: ({ view, context }) => {
      const move = toward(view, isTargetTile, context.outside);
      return { move, column: move, outside: opposite(move) };
    },
  },
}).createMachine({
  id: 'CompactSupply',
  description:
    'Moves supply tiles inward until one is free, and takes that one to a target tile, as printed (Section 3.2, Lemma 3).',
  initial: 'onEntryTile',
  states: {
    onEntryTile: {
      on: {
        LOOK: [
          { guard: 'isOnlyTileOfComponent', actions: 'lift', target: 'returning' },
          { actions: 'followSupply', target: 'compacting' },
        ],
      },
    },
    compacting: {
      on: {
        LOOK: [
          { guard: 'tileIsFree', actions: 'lift', target: 'holdingFreeTile' },
          {
            guard: 'tileCanMoveInward',
            actions: ['noteDirection', 'lift'],
            target: 'movingInward',
          },
          { actions: 'followSupply' },
        ],
      },
    },
    movingInward: { on: { LOOK: { actions: 'stepInward', target: 'inside' } } },
    inside: { on: { LOOK: { actions: 'place', target: 'onMovedTile' } } },
    onMovedTile: { on: { LOOK: { actions: 'stepToNextTile', target: 'compacting' } } },
    holdingFreeTile: { on: { LOOK: { actions: 'followSupply', target: 'returning' } } },
    returning: {
      on: {
        LOOK: [
          { guard: 'targetTileIsAdjacent', actions: 'stepOntoTargetTile', target: 'tileInHand' },
          { actions: 'followSupply' },
        ],
      },
    },
    tileInHand: { type: 'final' },
  },
});
