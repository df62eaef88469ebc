import { type Direction, N, NE, NW, S, SE, SW } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';
import {
  type Conditions,
  carrying,
  during,
  emptyHanded,
  moves,
  only,
  onlyWalks,
  onTile,
  type PhaseContract,
} from '../contracts/clauses.ts';

const noTileAt =
  (...directions: Direction[]) =>
  (view: View) =>
    directions.every((direction) => !view.around[direction].tile);

const where = (words: string, holds: (view: View) => boolean): Conditions => ({
  [words]: ({ view }) => holds(view),
});

const isAmong = (move: Direction, ...directions: Direction[]) => directions.includes(move);

const freeOnTile = { ...onTile, ...emptyHanded };
const onUntiledNode = where('on an untiled node', ({ here }) => !here.tile);
const justLifted = { ...onUntiledNode, ...carrying };
const staysOnTiles = moves('only onto tiles', (move, { view }) => view.around[move].tile);

export const formation: PhaseContract = { entry: freeOnTile, exits: { finished: freeOnTile } };

export const buildBlock: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...only('lift', 'lifts only a north-west corner', noTileAt(NW, SW, N)),
    ...moves('south-east with a tile, and north or west on tiles without', (move, { view }) =>
      view.carrying ? move === SE : isAmong(move, NW, SW, N) && view.around[move].tile,
    ),
  },
  exits: { built: { ...freeOnTile, ...where('at the end of a row', noTileAt(SE)) } },
};

export const placeTip: PhaseContract = {
  entry: freeOnTile,
  assumes: during(['placing'], onUntiledNode),
  promises: moves('north-west along a row, and north or south-west off it', (move, { view }) =>
    view.around[NW].tile ? move === NW : isAmong(move, N, SW),
  ),
  exits: { onTip: freeOnTile },
};

export const takeFromBlock: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...staysOnTiles,
    ...moves('never west', (move) => isAmong(move, N, NE, SE)),
    ...only('lift', 'lifts only the end of a row', noTileAt(SE)),
  },
  exits: {
    tileInHand: justLifted,
    blockIsUsedUp: { ...freeOnTile, ...where('with no block to the north-east', noTileAt(NE)) },
  },
};

export const extendTriangle: PhaseContract = {
  entry: justLifted,
  assumes: during(['startingColumn'], onUntiledNode),
  promises: {
    ...moves('never east with the tile, and back on tiles without', (move, { view }) =>
      view.carrying ? !isAmong(move, NE, SE) : isAmong(move, N, SE) && view.around[move].tile,
    ),
    'lifts nothing': ({ action }) => action !== 'lift',
  },
  exits: { onTip: { ...freeOnTile, ...where('at the end of a row', noTileAt(SE)) } },
};

export const findRoot: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...onlyWalks,
    ...staysOnTiles,
    ...moves('east wherever it can', (move, { view }) =>
      view.around[SE].tile ? isAmong(move, NE, SE) : !isAmong(move, NW, SW),
    ),
  },
  exits: {
    inRoot: {
      ...freeOnTile,
      ...where('at the foot of a column, with no tile east', noTileAt(S, SE, NE)),
    },
  },
};

export const findOverhang: PhaseContract = {
  entry: freeOnTile,
  promises: { ...onlyWalks, ...staysOnTiles },
  exits: {
    besideOverhang: {
      ...freeOnTile,
      ...where(
        'where a gap in the east side ends',
        ({ around }) => !around[NE].tile && around[SE].tile,
      ),
    },
    backAtRoot: {
      ...freeOnTile,
      ...where('at the top of a column, with no tile east', noTileAt(N, NE, SE)),
    },
  },
};

export const fetchTile: PhaseContract = {
  entry: freeOnTile,
  assumes: {
    ...during(
      ['lowered'],
      where('beside the next tile of the diagonal', ({ around }) => around[NE].tile),
    ),
    ...during(['onNextTile'], where('below no tile', noTileAt(N))),
  },
  promises: {
    ...only(
      'lift',
      'lifts only a top on which no diagonal hangs',
      ({ around }) => !around[N].tile && (around[SW].tile || !around[NW].tile),
    ),
    ...moves('south with a tile, and on tiles without', (move, { view }) =>
      view.carrying ? move === S : view.around[move].tile,
    ),
  },
  exits: { tileInHand: justLifted },
};

export const bringTile: PhaseContract = {
  entry: justLifted,
  assumes: during(
    ['placed'],
    where('beside the column that has the overhang', (view) => view.around[SW].tile),
  ),
  promises: {
    ...moves('the tile only south and south-east', (move, { view }) =>
      view.carrying ? isAmong(move, S, SE) : move === SW,
    ),
    ...only('place', 'places only below a tile', ({ around }) => around[N].tile),
  },
  exits: {
    overhangIsFilled: { ...freeOnTile, ...where('above a tile', ({ around }) => around[S].tile) },
    besideOverhang: freeOnTile,
  },
};
