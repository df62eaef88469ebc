import { type Direction, N, NE, NW, S, SE, SW } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile, type View } from '../../src/lattice/view.ts';
import {
  type Conditions,
  carrying,
  during,
  emptyHanded,
  followsEdges,
  moves,
  only,
  onlyWalks,
  onSupply,
  onTarget,
  onTargetTile,
  onTile,
  type PhaseContract,
} from '../contracts/clauses.ts';
import { inPit } from '../maze/contracts.ts';

const freeOnTile = { ...onTile, ...emptyHanded };

const noTileAt =
  (...directions: Direction[]) =>
  (view: View) =>
    directions.every((direction) => !view.around[direction].tile);

export const aboveDepot: Conditions = {
  'above a supply tile': ({ view }) => isSupply(view.around[S]),
};

export const buildDepot: PhaseContract = {
  entry: freeOnTile,
  exits: { built: { ...onSupply, ...emptyHanded } },
};

export const buildLine: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...only('lift', 'lifts only a north-west corner', noTileAt(NW, SW, N)),
    ...moves('onto tiles, or with a tile once south-east and then south', (move, { view }) =>
      view.carrying ? move === (view.here.tile ? S : SE) : view.around[move].tile,
    ),
  },
  exits: {
    overlapsTarget: { ...onTargetTile, ...emptyHanded },
    missesTarget: {
      ...onSupply,
      ...emptyHanded,
      'at the south end': ({ view }) => noTileAt(S)(view),
    },
  },
};

export const moveLineNorthWest: PhaseContract = {
  entry: freeOnTile,
  assumes: during(['besideOldLine'], {
    'on an untiled node, since the tiles are a line': ({ view }) => !view.here.tile,
  } satisfies Conditions),
  promises: moves('tiles north-west, and itself south or back to the old line', (move, { view }) =>
    view.carrying ? move === NW : (move === S || move === NE) && view.around[move].tile,
  ),
  exits: { overlapsTarget: freeOnTile },
};

export const moveLineSouth: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...only('lift', 'lifts only the north end', noTileAt(N)),
    ...moves('south with a tile, and north on tiles without', (move, { view }) =>
      view.carrying ? move === S : move === N && view.around[N].tile,
    ),
  },
  exits: { belowTarget: { ...onSupply, ...emptyHanded } },
};

export const liftDepotTile: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...only('lift', 'lifts only the south end', noTileAt(S)),
    ...moves('south on tiles, and north with one until the target', (move, { view }) =>
      view.carrying ? move === N && !view.here.target : move === S && view.around[S].tile,
    ),
  },
  exits: { aboveDepot: { ...onTarget, ...carrying } },
};

export const returnToDepot: PhaseContract = {
  entry: { ...onTargetTile, ...emptyHanded },
  promises: {
    ...onlyWalks,
    ...followsEdges(isTargetTile, 'right'),
    ...moves('never past the depot', (_, { view }) => !isSupply(view.around[S])),
  },
  exits: {
    atDepot: { ...onTargetTile, ...aboveDepot },
    atCandidate: { ...onTargetTile, ...inPit },
  },
};
