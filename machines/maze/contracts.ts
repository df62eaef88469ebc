import { N, NE, NW, S, SE, SW } from '../../src/lattice/direction.ts';
import {
  isDemand,
  isSupply,
  isTarget,
  isTargetTile,
  type Kind,
  type View,
} from '../../src/lattice/view.ts';
import {
  aidUnused,
  atEach,
  besideDemand,
  besideTarget,
  besideTargetTile,
  type Conditions,
  carrying,
  during,
  emptyHanded,
  follows,
  followsEdges,
  isBeside,
  keepsHand,
  moves,
  only,
  onlyWalks,
  onTarget,
  onTargetTile,
  type PhaseContract,
} from '../contracts/clauses.ts';

const seesItsGoal = (view: View) => isBeside(view, view.carrying ? isDemand : isSupply);
const isPit = ({ around }: View) => isTargetTile(around[NW]) && isTargetTile(around[NE]);

export const inPit: Conditions = {
  'at the top edge of a pit': ({ view, context }) => context.outside === N && isPit(view),
};

const onBottomEdge: Conditions = { 'on a bottom edge': ({ context }) => context.outside === S };

const pebblesDown = (count: number): Conditions => ({
  [`with ${count} of its pebbles down`]: (observation) => observation.pebblesDown === count,
});

const atRest = { ...onTargetTile, ...aidUnused };
const atCountsEnd: Conditions = {
  'at the top of its own count': ({ context }) => context.level >= 5,
};

const northEnd: Conditions = {
  ...onTargetTile,
  'at the north end': ({ view }) => !isTargetTile(view.around[N]),
  'out of sight of what it seeks': ({ view }) => !seesItsGoal(view),
};

export const traverseColumn: PhaseContract = {
  entry: onTargetTile,
  promises: {
    ...onlyWalks,
    ...moves(
      'north on target tiles, and never past what it seeks',
      (move, { view }) => move === N && isTargetTile(view.around[N]) && !seesItsGoal(view),
    ),
  },
  exits: {
    found: { ...onTargetTile, 'beside what it seeks': ({ view }) => seesItsGoal(view) },
    atCandidate: { ...northEnd, 'in a pit': ({ view }) => isPit(view) },
    atColumnEnd: { ...northEnd, 'out of any pit': ({ view }) => !isPit(view) },
  },
};

export const returnSouth: PhaseContract = {
  entry: onTargetTile,
  promises: { ...onlyWalks, ...moves('only south', (move) => move === S) },
  exits: {
    atColumnStart: {
      ...onTargetTile,
      'at the south end': ({ view }) => !isTargetTile(view.around[S]),
    },
  },
};

export const traverseBoundary: PhaseContract = {
  entry: onTargetTile,
  promises: { ...onlyWalks, ...followsEdges(isTargetTile, 'left') },
  exits: {
    atCandidate: { ...onTargetTile, ...inPit },
    atColumnStart: { ...onTargetTile, ...onBottomEdge },
    atOuterCandidate: {
      ...onTargetTile,
      ...onBottomEdge,
      ...emptyHanded,
      'at a southern tip': ({ view: { around } }) => ![around[SW], around[SE]].some(isTargetTile),
    },
  },
};

export const exploreMaze: PhaseContract = {
  entry: atRest,
  exits: { found: atRest, explored: { ...onTarget, ...aidUnused } },
};

const detectUniquePoint = (shape: Kind, before: Conditions): PhaseContract => ({
  entry: before,
  promises: { ...onlyWalks, ...followsEdges(shape, 'own') },
  exits: atEach(['unique', 'ordinary'], before),
});

export const detectWithAid = detectUniquePoint(isTargetTile, atRest);

export const keepHeightInCounter: PhaseContract = {
  entry: { ...atRest, ...atCountsEnd },
  assumes: besideTargetTile,
  promises: follows('the target tiles', isTargetTile, 'own'),
  exits: { backDown: atRest },
};

/**
 * The mark trails by one move for each tile of height that is stored. So it is still down before
 * every pull, and is picked up only by the pull that ends the climb.
 */
export const keepHeightInPebbles: PhaseContract = {
  entry: { ...atRest, ...atCountsEnd },
  assumes: { ...besideTargetTile, ...during(['pullingOnce'], pebblesDown(1)) },
  promises: { ...onlyWalks, ...follows('the target tiles', isTargetTile, 'own') },
  exits: { backDown: atRest },
};

export const dropPebble: PhaseContract = {
  entry: atRest,
  exits: {
    marked: {
      ...pebblesDown(1),
      "mindful of the mark's edge": ({ context }) => context.side === context.outside,
    },
  },
};

export const pullPebble: PhaseContract = {
  entry: { ...onTargetTile, ...pebblesDown(1) },
  assumes: {
    ...besideTargetTile,
    ...during(['markingHome', 'droppingMark'], {
      'on colour 0 if it is on a pebble': ({ view, context }) =>
        context.colour === 0 || !view.pebble,
    } satisfies Conditions),
  },
  promises: {
    ...during(['atHome', 'pastHome'], follows('the target tiles', isTargetTile, 'other')),
    ...during(
      ['checkingBehind', 'bringingMarkHome', 'markingHome', 'holdingMark', 'droppingMark'],
      follows('the target tiles', isTargetTile, 'own'),
    ),
  },
  exits: { trailing: { ...onTargetTile, ...pebblesDown(1) }, caughtUp: atRest },
};

export const seekPebble: PhaseContract = {
  entry: { ...onTargetTile, ...pebblesDown(2) },
  assumes: besideTargetTile,
  promises: {
    ...follows('the target tiles', isTargetTile, 'own'),
    'takes only the pebble on colour 0': ({ action, context }) =>
      action !== 'takePebble' || context.colour === 0,
  },
  exits: { taken: { ...onTargetTile, ...pebblesDown(1) } },
};

const withTile = { ...onTarget, ...carrying };
const withMarkDown = { ...onTarget, ...emptyHanded };

export const detectCarryingTile = detectUniquePoint(isTarget, withTile);

export const detectWithTiles: PhaseContract = {
  entry: onTargetTile,
  promises: moves('only in the machines that it calls', () => false),
  exits: atEach(['unique', 'ordinary'], onTargetTile),
};

export const circleBoundary: PhaseContract = {
  entry: withTile,
  assumes: during(['settingOut', 'circling'], besideTarget),
  promises: {
    ...onlyWalks,
    ...follows('the target', isTarget, 'left'),
    ...during(
      ['circling'],
      moves('never past its mark', (_, { view }) => !isSupply(view.around[N])),
    ),
  },
  exits: atEach(['hole', 'outerBoundary'], withTile),
};

export const keepHeightInTiles: PhaseContract = {
  entry: { ...withTile, ...atCountsEnd },
  assumes: { ...besideTarget, ...during(['pullingOnce'], emptyHanded) },
  promises: { ...onlyWalks, ...follows('the target', isTarget, 'own') },
  exits: { backDown: withTile },
};

export const dropTile: PhaseContract = {
  entry: {
    ...withTile,
    'pointing out of the target': ({ view, context }) => !view.around[context.outside].target,
  },
  promises: {
    'sets the mark down outside the target': ({ view, nextContext }) =>
      !view.around[nextContext.side].target,
  },
  exits: { marked: withMarkDown },
};

export const pullTile: PhaseContract = {
  entry: { ...onTargetTile, ...emptyHanded },
  assumes: besideTarget,
  promises: {
    ...only('place', 'puts back the tile of a target node', ({ here }) => here.target),
    ...during(
      ['seekingMark'],
      moves('back to the mark, and one move on from it', (_, decision) =>
        keepsHand(
          decision,
          isTarget,
          isSupply(decision.view.around[decision.context.side]) ? 'own' : 'other',
        ),
      ),
    ),
    ...during(['returningHome'], follows('the target', isTarget, 'own')),
  },
  exits: { trailing: withMarkDown, caughtUp: withTile },
};

export const fillDemand: PhaseContract = {
  entry: { ...onTargetTile, ...carrying, ...besideDemand },
  promises: {
    'chooses a demand node': ({ view, nextContext }) => isDemand(view.around[nextContext.side]),
  },
  exits: { delivered: { ...onTargetTile, ...emptyHanded } },
};
