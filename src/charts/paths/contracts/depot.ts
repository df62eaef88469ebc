import { type Direction, N, NE, NW, opposite, S, SE, SW } from '../../../lattice/direction.ts';
import { isDemand, isSupply, isTarget, isTargetTile, type View } from '../../../lattice/view.ts';
import {
  besideDemand,
  besideTarget,
  carrying,
  during,
  emptyHanded,
  type Facts,
  fillsOnlyDemand,
  follows,
  followsEdges,
  isBeside,
  moves,
  only,
  onlyWalks,
  onSupply,
  onTarget,
  onTargetTile,
  onTile,
  type PhaseContract,
} from './clauses.ts';
import { inPit } from './maze.ts';

const freeOnTile = { ...onTile, ...emptyHanded };

const noTileAt =
  (...directions: Direction[]) =>
  (view: View) =>
    directions.every((direction) => !view.around[direction].tile);

const aboveDepot: Facts = { 'above a supply tile': ({ view }) => isSupply(view.around[S]) };

const buildDepot: PhaseContract = {
  entry: freeOnTile,
  exits: { built: { ...onSupply, ...emptyHanded } },
};

const buildLine: PhaseContract = {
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

const moveLineNorthWest: PhaseContract = {
  entry: freeOnTile,
  assumes: during(['besideOldLine'], {
    'on an untiled node, since the tiles are a line': ({ view }) => !view.here.tile,
  } satisfies Facts),
  promises: moves('tiles north-west, and itself south or back to the old line', (move, { view }) =>
    view.carrying ? move === NW : (move === S || move === NE) && view.around[move].tile,
  ),
  exits: { overlapsTarget: freeOnTile },
};

const moveLineSouth: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...only('lift', 'lifts only the north end', noTileAt(N)),
    ...moves('south with a tile, and north on tiles without', (move, { view }) =>
      view.carrying ? move === S : move === N && view.around[N].tile,
    ),
  },
  exits: { belowTarget: { ...onSupply, ...emptyHanded } },
};

const liftDepotTile: PhaseContract = {
  entry: freeOnTile,
  promises: {
    ...only('lift', 'lifts only the south end', noTileAt(S)),
    ...moves('south on tiles, and north with one until the target', (move, { view }) =>
      view.carrying ? move === N && !view.here.target : move === S && view.around[S].tile,
    ),
  },
  exits: { aboveDepot: { ...onTarget, ...carrying } },
};

const returnToDepot: PhaseContract = {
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

const fillMainBoundary: PhaseContract = {
  entry: { ...onTarget, ...carrying },
  assumes: {
    ...during(['seekingDemand', 'lookingAhead', 'returning'], besideTarget),
    ...during(['justDelivered'], {
      'beside a target node, unless that was the only tile': ({ view, context }) =>
        context.lastTile || isBeside(view, isTarget),
    } satisfies Facts),
    ...during(['returning'], onTile),
  },
  promises: {
    ...fillsOnlyDemand,
    ...during(['seekingDemand', 'justDelivered', 'lookingAhead'], {
      ...follows('the target', isTarget, 'left'),
      ...moves('never past demand', (_, { view }) => !isBeside(view, isDemand)),
    }),
    ...during(['returning'], follows('the target', isTarget, 'right')),
  },
  exits: {
    boundaryIsFull: { ...onTargetTile, ...emptyHanded },
    demandRemains: { ...onTargetTile, ...emptyHanded, ...aboveDepot },
  },
};

const fillBoundary: PhaseContract = {
  entry: { ...onTargetTile, ...carrying },
  assumes: during(['settingOut', 'seekingDemand', 'besidePebble', 'returning'], besideTarget),
  promises: {
    ...fillsOnlyDemand,
    ...during(
      ['probing'],
      only('place', 'does not fill its own pebble', (view) => !isSupply(view.around[N])),
    ),
    ...moves('only inside the target', (move, { view }) => view.around[move].target),
    ...during(['settingOut'], follows('the target', isTarget, 'left')),
    ...during(['returning'], follows('the target', isTarget, 'right')),
  },
  exits: {
    delivered: { ...onTargetTile, ...emptyHanded },
    boundaryIsFull: { ...onTargetTile, ...carrying },
  },
};

const fillDemand: PhaseContract = {
  entry: { ...onTargetTile, ...carrying, ...besideDemand },
  promises: {
    'chooses a demand node': ({ view, nextContext }) => isDemand(view.around[nextContext.side]),
  },
  exits: { delivered: { ...onTargetTile, ...emptyHanded } },
};

function errand(hasTile: boolean): PhaseContract {
  const [before, after] = hasTile ? [carrying, emptyHanded] : [emptyHanded, carrying];
  return {
    entry: {
      ...before,
      [`beside ${hasTile ? 'an untiled node' : 'a tile'} on the given side`]: ({ view, context }) =>
        view.around[context.side].tile !== hasTile,
    },
    promises: moves('to that side, and back', (move, { view, context: { side } }) =>
      view.carrying === hasTile ? move === side : move === opposite(side),
    ),
    exits: { back: after },
  };
}

export const DEPOT = {
  'depot/BuildDepot': buildDepot,
  'depot/BuildLine': buildLine,
  'depot/MoveLineNorthWest': moveLineNorthWest,
  'depot/MoveLineSouth': moveLineSouth,
  'depot/LiftDepotTile': liftDepotTile,
  'depot/ReturnToDepot': returnToDepot,
  'bottleneck-free/FillMainBoundary': fillMainBoundary,
  'bottleneck-free/FillBoundary': fillBoundary,
  'maze/FillDemand': fillDemand,
  'base/PlaceBeside': errand(true),
  'base/LiftBeside': errand(false),
};
