import { turn } from '../../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile, isTiled } from '../../../src/lattice/view.ts';
import { automaton, type Situation } from '../../builder/automaton.ts';
import { type ContextOf, flag } from '../../builder/domain.ts';
import { bend, flank, follow, outside } from '../../shared/boundary.ts';
import { countAround, touches } from '../../shared/surroundings.ts';

const memory = {
  outside,
  inRow: flag.describe('The last turn went right, so a row has begun'),
  overlapIsOneTile: flag.describe('Only one tile lies on the target'),
};

type OnStretch = Situation<ContextOf<typeof memory>>;

const stepOn = ({ view, context }: OnStretch) => follow(view, isTiled, context.outside, 'left');
const stepBack = ({ view, context }: OnStretch) => follow(view, isTiled, context.outside, 'right');

function isInRow({ view, context }: OnStretch): boolean {
  const sixths = bend(view, isTiled, context.outside, 'left');
  return sixths > 0 || (sixths === 0 && context.inRow);
}

/**
 * A stretch without a blocked row never turns right twice running. If it began and ended on one
 * stalk it would curl by at most 13, so a last tile with one supply neighbour is safe to lift.
 */
export const findBlockedRow = automaton({
  memory,
  input: ['outside'],
  output: ['outside'],
  guards: {
    atStretchStart: (situation) => situation.view.around[stepBack(situation).move].target,
    atStretchEnd: (situation) => situation.view.around[stepOn(situation).move].target,
    demandBlocksRow: (situation) =>
      isInRow(situation) && isDemand(situation.view.around[turn(stepOn(situation).move, 1)]),
    overlapIsOneTile: ({ context }) => context.overlapIsOneTile,
    onlyOneSupplyNeighbour: ({ view }) => countAround(view, isSupply) === 1,
  },
  actions: {
    stepBack,
    stepOn,
    stepOntoTargetTile: ({ view, context }) => {
      const outside = flank(view, isTiled, context.outside, 'right');
      return { move: turn(outside, -1), outside };
    },
    noteIfAlone: ({ view }) => ({ overlapIsOneTile: !touches(view, isTargetTile) }),
    stepOffTargetTile: ({ context }) => ({ move: turn(context.outside, 2) }),
    noteTurn: (situation) => ({ inRow: isInRow(situation) }),
    pointAtDemand: (situation) => ({ outside: turn(stepOn(situation).move, 1) }),
    pointAtTargetTile: (situation) => ({ outside: stepOn(situation).move }),
  },
}).createMachine({
  id: 'FindBlockedRow',
  description:
    'Walks a stretch from its start to the first row that demand keeps from shifting. Added for the departure "Rings of supply".',
  initial: 'rewinding',
  states: {
    rewinding: {
      on: {
        LOOK: [
          { guard: 'atStretchStart', actions: 'stepOntoTargetTile', target: 'onTargetTile' },
          { actions: 'stepBack' },
        ],
      },
    },
    onTargetTile: {
      on: { LOOK: { actions: ['noteIfAlone', 'stepOffTargetTile'], target: 'settingOut' } },
    },
    settingOut: { on: { LOOK: { actions: 'stepOn', target: 'searching' } } },
    searching: {
      on: {
        LOOK: [
          { guard: 'atStretchEnd', target: 'onLastTile' },
          { guard: 'demandBlocksRow', actions: 'pointAtDemand', target: 'besideDemand' },
          { actions: ['noteTurn', 'stepOn'] },
        ],
      },
    },
    besideDemand: {
      description: 'A lone target tile could not be told from the mark that TestBend sets.',
      on: { LOOK: [{ guard: 'overlapIsOneTile', target: 'inDoubt' }, { target: 'blocked' }] },
    },
    onLastTile: {
      on: {
        LOOK: [
          { guard: 'onlyOneSupplyNeighbour', actions: 'lift', target: 'lifted' },
          { actions: 'pointAtTargetTile', target: 'atJunction' },
        ],
      },
    },
    blocked: { type: 'final' },
    lifted: { type: 'final' },
    atJunction: { type: 'final' },
    inDoubt: { type: 'final' },
  },
});
