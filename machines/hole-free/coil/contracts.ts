import { arcs, DIRECTIONS, opposite, turn } from '../../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile, isTiled, type View } from '../../../src/lattice/view.ts';
import {
  atEach,
  besideTile,
  type Conditions,
  carrying,
  during,
  emptyHanded,
  facing,
  fillsOnlyDemand,
  follows,
  isBeside,
  liftsOnlySupply,
  moves,
  only,
  onlyWalks,
  onSupply,
  onTargetTile,
  type PhaseContract,
} from '../../contracts/clauses.ts';

const freeOnSupply = { ...onSupply, ...emptyHanded };
const freeOnTargetTile = { ...onTargetTile, ...emptyHanded };
const holdingSupply: Conditions = {
  ...carrying,
  'off the target': ({ view }) => !view.here.target,
};
const facingDemand = facing('demand', isDemand);
const untiled: Conditions = { 'on an untiled node': ({ view }) => !view.here.tile };

const neighbours = (view: View, kind = isTiled) => DIRECTIONS.filter((d) => kind(view.around[d]));

export const openCoil: PhaseContract = {
  entry: freeOnSupply,
  exits: {
    lifted: holdingSupply,
    onTargetTile: freeOnTargetTile,
    ...atEach(['passed', 'inDoubt'], freeOnSupply),
  },
};

export const findBlockedRow: PhaseContract = {
  entry: freeOnSupply,
  assumes: {
    ...besideTile,
    ...during(['settingOut', 'searching'], onSupply),
  },
  promises: {
    ...liftsOnlySupply,
    ...only(
      'lift',
      'lifts only the end of a plain strand',
      (view) => neighbours(view, isSupply).length === 1,
    ),
    ...during(['settingOut', 'searching'], follows('the tiles', isTiled, 'left')),
    ...during(
      ['searching'],
      moves('only on supply', (move, { view }) => isSupply(view.around[move])),
    ),
  },
  exits: {
    blocked: { ...freeOnSupply, ...facingDemand },
    inDoubt: freeOnSupply,
    lifted: holdingSupply,
    atJunction: { ...freeOnSupply, ...facing('a target tile', isTargetTile) },
  },
};

export const slideBend: PhaseContract = {
  entry: freeOnSupply,
  assumes: during(['seekingBend', 'onBend'], {
    ...onSupply,
    ...facing('no tile, as CompactSupply has seen', ({ tile }) => !tile),
  }),
  promises: {
    ...liftsOnlySupply,
    ...only('place', 'keeps the tiles off the target', ({ here }) => !here.target),
    ...moves('tiles inward, and itself along the row', (move, { view, context: { outside } }) =>
      view.carrying ? move === outside : move === turn(outside, 2) || move === turn(outside, -2),
    ),
  },
  exits: atEach(['roundDemand', 'reshaped'], { ...freeOnSupply, ...facingDemand }),
};

export const walkFromMark: PhaseContract = {
  entry: freeOnTargetTile,
  assumes: besideTile,
  promises: {
    ...onlyWalks,
    ...during(['settingOut'], follows('the tiles', isTiled, 'own')),
    ...during(['returning'], follows('the tiles', isTiled, 'other')),
  },
  exits: atEach(['reachedOverlap', 'cameBackAsItLeft', 'cameBackAnotherWay'], freeOnTargetTile),
};

export const testBend: PhaseContract = {
  entry: { ...freeOnSupply, ...facingDemand },
  assumes: {
    ...during(['backAtBend'], { ...untiled, ...holdingSupply }),
    ...during(['leavingDemand'], {
      "beside the bend's neighbours": ({ view, context }) =>
        isSupply(view.around[turn(context.outside, -1)]),
    } satisfies Conditions),
  },
  promises: {
    ...during(['onDemand'], fillsOnlyDemand),
    ...during(
      ['holdingBend', 'holdingMark'],
      moves(
        'between the bend and the demand',
        (move, { context, nextContext }) =>
          move === context.outside && nextContext.outside === opposite(move),
      ),
    ),
  },
  exits: {
    delivered: {
      ...freeOnTargetTile,
      'joined to the other target tiles': ({ view }) => isBeside(view, isTargetTile),
    },
    lifted: { ...holdingSupply, ...facingDemand },
    onStalk: freeOnSupply,
  },
};

export const leaveStalk: PhaseContract = {
  entry: freeOnSupply,
  assumes: during(['onStalk', 'seekingLink'], { ...onSupply, ...besideTile }),
  promises: {
    ...follows('the tiles', isTiled, 'own'),
    ...only('lift', 'lifts only a link', (view) => arcs((d) => view.around[d].tile).length === 2),
    'lifts nothing before a junction': ({ state, action }) =>
      action !== 'lift' || state !== 'onStalk',
  },
  exits: { lifted: holdingSupply },
};
