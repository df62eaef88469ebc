import { arcs, N, NW, opposite, S, SE, SW, turn } from '../../src/lattice/direction.ts';
import {
  isDemand,
  isSupply,
  isTarget,
  isTargetTile,
  isTiled,
  type Kind,
  type View,
} from '../../src/lattice/view.ts';
import {
  besideTarget,
  besideTile,
  type Conditions,
  carrying,
  during,
  emptyHanded,
  facing,
  fillsOnlyDemand,
  follows,
  isBeside,
  keepsHand,
  liftsOnlySupply,
  moves,
  only,
  onlyWalks,
  onSupply,
  onTarget,
  onTargetTile,
  onTile,
  type PhaseContract,
  type Promises,
} from '../contracts/clauses.ts';

const isOffTarget: Kind = ({ target }) => !target;

const runsOfTiles = (view: View) => arcs((direction) => view.around[direction].tile);

const onBorder = (view: View) => isBeside(view, ({ target }) => target !== view.here.target);

const crossesOver = (words: string, from: Kind, to: Kind, hand: 'left' | 'right') =>
  moves(`by the ${hand} hand, and onto ${words} as soon as it can`, (move, decision) =>
    isBeside(decision.view, to, decision.context.outside)
      ? to(decision.view.around[move])
      : keepsHand(decision, from, hand),
  );

const fillsFirstDemand: Promises = {
  ...fillsOnlyDemand,
  'fills the first demand node that it enters': ({ view, action }) =>
    action === 'place' || !(view.carrying && isDemand(view.here)),
};

const atColumnStart = (shape: Kind): Conditions => ({
  'at the start of a column': ({ view, context }) => !shape(view.around[opposite(context.column)]),
});

export const findBoundary: PhaseContract = {
  entry: onTile,
  promises: {
    ...moves('south-east, or onto a tile at NW, SW or N', (move, { view }) =>
      [NW, SW, N].includes(move) ? view.around[move].tile : move === SE,
    ),
    ...only('lift', 'lifts no tile that has another at NW', (view) => !view.around[NW].tile),
    ...during(['seekingCorner', 'extendingDiagonal'], {
      'takes no step on a tile at the border of the target': ({ view, action }) =>
        action === undefined || !view.here.tile || !onBorder(view),
    } satisfies Promises),
    ...during(['onBorder'], {
      'points across the border': ({ view, nextContext }) =>
        view.around[nextContext.outside].target !== view.here.target,
    } satisfies Promises),
  },
  exits: {
    tileInHand: { ...onTargetTile, ...carrying },
    emptyHanded: { ...onTargetTile, ...emptyHanded },
  },
};

export const findSupply: PhaseContract = {
  entry: { ...onTargetTile, ...emptyHanded },
  assumes: besideTile,
  promises: { ...onlyWalks, ...crossesOver('supply', isTargetTile, isSupply, 'left') },
  exits: { onSupply: { ...onSupply, ...facing('a target tile', isTargetTile) } },
};

export const compactSupply: PhaseContract = {
  entry: { ...onSupply, ...emptyHanded },
  promises: {
    ...follows('the supply', isSupply, 'left'),
    ...during(['surveying'], follows('the tiles', isTiled, 'left')),
    ...liftsOnlySupply,
    ...only(
      'lift',
      'lifts only where the neighbours stay joined, if need be by the target',
      (view) => {
        const runs = runsOfTiles(view);
        return runs.length <= 1 || runs.every((run) => run.some((d) => view.around[d].target));
      },
    ),
  },
  exits: {
    tileInHand: { ...onTargetTile, ...carrying },
    emptyHanded: { ...onTargetTile, ...emptyHanded },
  },
};

export const shiftRow: PhaseContract = {
  entry: { ...onSupply, ...emptyHanded },
  assumes: {
    ...during(['onRow'], onSupply),
    ...during(['holdingRowTile'], besideTile),
    ...during(['inside'], {
      'on an empty node, which CompactSupply has seen': ({ view }) =>
        !view.here.tile && !view.here.target,
    } satisfies Conditions),
  },
  promises: during(
    ['holdingRowTile'],
    moves('inward if the row goes on, and else back along the tiles', (move, decision) => {
      const { view, context } = decision;
      const rowGoesOn = view.around[turn(context.outside, -1)].tile;
      return rowGoesOn ? move === turn(context.outside, -2) : keepsHand(decision, isTiled, 'right');
    }),
  ),
  exits: { lifted: { ...onTile, ...carrying } },
};

export const openCycle: PhaseContract = {
  entry: { ...onSupply, ...emptyHanded },
  assumes: {
    ...during(['measuringCurl', 'passingStalk', 'seekingLink'], { ...onSupply, ...besideTile }),
    ...during(['betweenArms'], {
      'on the untiled node between two arms': ({ view }) => !view.here.tile,
      ...facing('a target tile', isTargetTile),
    } satisfies Conditions),
  },
  promises: {
    ...during(['measuringCurl'], { ...onlyWalks, ...follows('the tiles', isTiled, 'right') }),
    ...during(['passingStalk', 'seekingLink'], follows('the tiles', isTiled, 'left')),
    ...during(
      ['seekingLink'],
      moves('never past a tile with two arcs', (_, { view }) => runsOfTiles(view).length !== 2),
    ),
    ...during(
      ['holdingFork'],
      moves(
        'only if the third arm is no target tile',
        (_, { view, context }) => !view.around[opposite(context.outside)].target,
      ),
    ),
  },
  exits: {
    lifted: carrying,
    widened: { ...onTargetTile, ...emptyHanded },
    inDoubt: { ...onSupply, ...emptyHanded },
  },
};

export const startOver: PhaseContract = {
  entry: { ...onTile, ...emptyHanded },
  assumes: during(['aboveDepot'], {
    'on an untiled node, since every tile is in the depot': ({ view }) => !view.here.tile,
  } satisfies Conditions),
  promises: fillsOnlyDemand,
  exits: {
    onTargetTile: {
      ...onTargetTile,
      ...emptyHanded,
      'facing the depot': ({ context }) => context.outside === S,
    },
  },
};

export const returnToTarget: PhaseContract = {
  entry: { 'off the target': ({ view }) => !view.here.target },
  assumes: during(['followingSupply'], besideTile),
  promises: { ...onlyWalks, ...crossesOver('a target tile', isSupply, isTargetTile, 'right') },
  exits: { onTargetTile: { ...onTargetTile, ...facing('a non-target node', isOffTarget) } },
};

export const deliverTile: PhaseContract = {
  entry: { ...onTarget, ...carrying },
  exits: { delivered: { ...onTargetTile, ...emptyHanded } },
};

export const traverseColumn: PhaseContract = {
  entry: { ...onTarget, ...carrying },
  promises: {
    ...fillsFirstDemand,
    ...moves('up and down its column, inside the target', (move, { view, context }) => {
      const isAlong = move === context.column || move === opposite(context.column);
      return isAlong && view.around[move].target;
    }),
    ...during(['advancing'], {
      'goes on to the end of a full column': ({ view, context, action }) =>
        !view.here.tile || !view.around[context.column].target || action === context.column,
    } satisfies Promises),
  },
  exits: {
    columnIsFull: { ...onTargetTile, ...atColumnStart(isTargetTile), ...carrying },
    delivered: { ...onTargetTile, ...atColumnStart(isTargetTile), ...emptyHanded },
  },
};

export const traverseBoundary: PhaseContract = {
  entry: { ...onTargetTile, ...carrying },
  assumes: besideTarget,
  promises: { ...fillsFirstDemand, ...follows('the target', isTarget, 'left') },
  exits: {
    atColumnStart: { ...onTargetTile, ...atColumnStart(isTarget), ...carrying },
    delivered: { ...onTargetTile, ...emptyHanded },
  },
};
