import {
  arcs,
  type Direction,
  N,
  NW,
  opposite,
  SE,
  SW,
  turn,
} from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile, type View } from '../../src/lattice/view.ts';
import {
  besideTile,
  carrying,
  during,
  emptyHanded,
  facing,
  follows,
  isBeside,
  keepsHand,
  liftsOnlySupply,
  moves,
  only,
  onSupply,
  onTargetTile,
  onTile,
  type PhaseContract,
  type Promises,
} from '../contracts/clauses.ts';

// These hold the machines to the paper's sentences, one look at a time. The faults of the text are
// not local, so a machine can keep its contract and still loop or disconnect the tiles.

const TOWARD_CORNER = [NW, SW, N] as const;

const hasArrived = (view: View) =>
  isBeside(view, view.here.target ? ({ target }) => !target : isTargetTile);

const goesOnly = (words: string, direction: Direction) =>
  moves(words, (move) => move === direction);

export const findBoundary: PhaseContract = {
  entry: { ...onTile, ...emptyHanded },
  assumes: during(['walkingToBorder'], onTargetTile),
  promises: {
    ...during(['seekingCorner'], {
      ...moves('onto a tile at NW, SW or N, or from supply onto a target tile', (move, { view }) =>
        hasArrived(view)
          ? !view.here.target && isTargetTile(view.around[move])
          : move === TOWARD_CORNER.find((each) => view.around[each].tile),
      ),
      ...only(
        'lift',
        'lifts only a north-west corner that is not at the border of the target tiles',
        (view) => !hasArrived(view) && TOWARD_CORNER.every((each) => !view.around[each].tile),
      ),
    }),
    ...during(
      ['leavingCorner', 'carryingSupplyTile', 'carryingTargetTile', 'carryingPastBorder'],
      goesOnly('south-east', SE),
    ),
    ...during(['carryingTargetTile'], {
      'keeps to the target': ({ view, action }) => view.here.target === (action !== undefined),
    } satisfies Promises),
    ...during(['turningBack', 'carryingBack'], goesOnly('north-west', NW)),
    ...during(['walkingToBorder'], goesOnly('south-east', SE)),
  },
  exits: {
    onBoundary: {
      ...onTargetTile,
      ...emptyHanded,
      ...facing('a non-target node', ({ target }) => !target),
    },
  },
};

const isFree = (view: View) => arcs((side) => isSupply(view.around[side])).length <= 1;

/** The paper's condition for a compaction, with d as the next move by the left-hand rule. */
function canCompact(view: View, outside: Direction): boolean {
  const turns = [1, 2, 3, 4, 5, 6].map((sixths) => turn(outside, sixths));
  const d = turns.find((side) => isSupply(view.around[side])) ?? outside;
  const supplyAt = [0, 1, 2, 3, 4, 5].filter((sixths) => isSupply(view.around[turn(d, sixths)]));
  return supplyAt.join() === '0,2' && !view.around[turn(d, 1)].target;
}

export const compactSupply: PhaseContract<{ d: Direction }> = {
  entry: { ...onSupply, ...emptyHanded, ...facing('a target tile', isTargetTile) },
  assumes: during(['returning'], besideTile),
  promises: {
    ...liftsOnlySupply,
    ...during(
      ['onEntryTile', 'compacting', 'holdingFreeTile'],
      follows('the supply', isSupply, 'left'),
    ),
    ...during(
      ['onEntryTile'],
      only('lift', 'lifts only a lone tile', (view) => !isBeside(view, isSupply)),
    ),
    ...during(['compacting'], {
      'lifts a tile exactly if it is free or can move inward': ({ view, context, action }) =>
        (action === 'lift') === (isFree(view) || canCompact(view, context.outside)),
    } satisfies Promises),
    ...during(
      ['movingInward'],
      moves<{ d: Direction }>(
        'in direction d + 1',
        (move, { context }) => move === turn(context.d, 1),
      ),
    ),
    ...during(
      ['onMovedTile'],
      moves<{ d: Direction }>(
        'in direction d − 1',
        (move, { context }) => move === turn(context.d, -1),
      ),
    ),
    ...during(
      ['returning'],
      moves('by the left hand, and onto a target tile as soon as it can', (move, decision) =>
        isBeside(decision.view, isTargetTile, decision.context.outside)
          ? isTargetTile(decision.view.around[move])
          : keepsHand(decision, isSupply, 'left'),
      ),
    ),
  },
  exits: {
    tileInHand: {
      ...onTargetTile,
      ...carrying,
      'at the start of a column': ({ view, context }) =>
        !view.around[opposite(context.column)].target,
    },
  },
};
