import {
  arcs,
  DIRECTIONS,
  type Direction,
  opposite,
  S,
  turn,
} from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile, type Kind, type View } from '../../src/lattice/view.ts';
import {
  atEach,
  type Conditions,
  carrying,
  during,
  emptyHanded,
  facing,
  fillsOnlyDemand,
  goesOneEdge,
  liftsOnlySupply,
  moves,
  only,
  onlyWalks,
  onSupply,
  onTarget,
  onTargetTile,
  type PhaseContract,
  type Promises,
  takesNextEdge,
  walksEdgesTo,
} from '../contracts/clauses.ts';

// Directions are told in sixths clockwise from `arm`. gap.ts has the picture.

type AtGap = { readonly arm: Direction; readonly inSecondPocket: boolean };

const isOutside: Kind = ({ tile, target }) => !tile && !target;
const arcCount = (view: View) => arcs((d) => isTargetTile(view.around[d])).length;

function beside(words: string, kind: Kind, sixths: number): Conditions<AtGap> {
  return {
    [`beside ${words}`]: ({ view, context }) => kind(view.around[turn(context.arm, sixths)]),
  };
}

const goes = (words: string, sixths: number) =>
  moves<AtGap>(words, (move, { context }) => move === turn(context.arm, sixths));

const onDemand: Conditions = { 'on a demand node': ({ view }) => isDemand(view.here) };
const onArm = { ...onTargetTile, ...facing('the gap', isDemand) };
const tileIsDelivered = { ...onTargetTile, ...emptyHanded };

export const enterRoot: PhaseContract<AtGap> = {
  entry: { ...onTarget, ...carrying },
  promises: {
    ...fillsOnlyDemand,
    ...goes('only to the node just before the supply', -1),
  },
  exits: {
    delivered: tileIsDelivered,
    rootIsBuilt: {
      ...onTargetTile,
      ...carrying,
      ...beside('no demand just before the supply', (spot) => !isDemand(spot), -1),
    },
  },
};

const onGap: Conditions<AtGap> = {
  ...onDemand,
  ...carrying,
  'between two or three arcs': ({ view }) => arcCount(view) > 1,
  ...beside('its arm', isTargetTile, 0),
};

export const tour: PhaseContract<AtGap> = {
  entry: { ...onTargetTile, ...carrying },
  promises: {
    ...fillsOnlyDemand,
    ...during(['settingOut'], goesOneEdge('left')),
    ...during(['touring'], walksEdgesTo('demand', isDemand, 'left')),
    'closes a ring only with the last tile': ({ view, context, action }) =>
      action !== 'place' || context.lastTile || arcCount(view) === 1,
  },
  exits: {
    delivered: tileIsDelivered,
    atBridge: { ...onGap, ...beside('the bridge', isSupply, -1) },
    atGap: {
      ...onGap,
      ...beside("the pocket's untiled first node", ({ tile }) => !tile, -1),
      'with tiles left in the depot': ({ context }) => !context.lastTile,
    },
  },
};

export const probePocket: PhaseContract<AtGap> = {
  entry: {
    ...onDemand,
    ...carrying,
    ...beside('its arm', isTargetTile, 0),
    ...beside("the pocket's empty first node", isOutside, -1),
  },
  assumes: during(['retracing'], {
    'on the arm with the marker beside it, once it faces demand again': ({ view, context }) =>
      !isDemand(view.around[context.outside]) ||
      (context.outside === opposite(context.arm) && isSupply(view.around[turn(context.arm, 4)])),
  } satisfies Conditions<AtGap>),
  promises: {
    ...only('place', 'sets the marker down outside the target', ({ here }) => !here.target),
    ...liftsOnlySupply,
    ...during(['settingOut'], goesOneEdge('left')),
    ...during(['touring'], walksEdgesTo('demand', isDemand, 'left')),
    ...during(['turningBack'], goesOneEdge('right')),
    ...during(['retracing'], {
      'retraces the edges as far as the gap': (decision) =>
        isDemand(decision.view.around[decision.context.outside]) ||
        takesNextEdge(decision, 'right'),
    } satisfies Promises),
  },
  exits: {
    backAtGap: { ...onDemand, ...emptyHanded, ...beside('the marker', isSupply, -1) },
    foundDemand: { ...onArm, ...carrying },
  },
};

export const testGap: PhaseContract<AtGap> = {
  entry: { ...onDemand, ...carrying },
  assumes: during(['atPocket', 'pocketIsFinished'], beside('its arm', isTargetTile, 0)),
  promises: {
    ...fillsOnlyDemand,
    ...goes('only onto its arm', 0),
    'fills a gap of three arcs only after its second pocket': ({ view, context, action }) =>
      action !== 'place' || context.inSecondPocket || arcCount(view) < 3,
  },
  exits: {
    pocketIsUnfinished: { ...onTargetTile, ...carrying },
    bridged: { ...onArm, ...emptyHanded },
    filled: tileIsDelivered,
  },
};

export const crossBridge: PhaseContract<AtGap> = {
  entry: {
    ...onDemand,
    ...carrying,
    ...beside('the bridge', isSupply, -1),
    ...beside("the island's root", ({ target }) => target, -2),
  },
  promises: {
    ...fillsOnlyDemand,
    ...liftsOnlySupply,
    'touches the bridge and the gap only with the last tile': ({ context, action }) =>
      context.lastTile || typeof action === 'number',
    ...during(['onGap'], {
      'leaves no gap behind the last tile': ({ view, context, action }) =>
        !context.lastTile || view.here.tile || action === 'place',
    } satisfies Promises),
  },
  exits: { onRoot: { ...onTarget, ...carrying, ...facing('the gap', ({ target }) => target) } },
};

const spansGap = ({ around }: View, gap: Direction) =>
  isDemand(around[gap]) && [-1, 1].every((side) => isTargetTile(around[turn(gap, side)]));

const onBridge: Conditions<AtGap> = {
  ...onSupply,
  ...emptyHanded,
  'beside a gap between two target tiles': ({ view, context }) =>
    spansGap(view, turn(context.arm, 2)),
};

export const wayBack: PhaseContract<AtGap> = {
  entry: tileIsDelivered,
  promises: {
    ...onlyWalks,
    ...during(['retracing'], walksEdgesTo('supply', isSupply, 'right')),
    ...during(['passingDepot'], goesOneEdge('right')),
    ...during(
      ['onSupply'],
      moves(
        "back, and never off the depot's top",
        (move, { context: { outside } }) => outside !== S && move === opposite(outside),
      ),
    ),
  },
  exits: {
    atBridge: onBridge,
    atDepot: {
      ...onSupply,
      ...emptyHanded,
      'south of a target tile': ({ view }) => isTargetTile(view.around[opposite(S)]),
      'beside no gap': ({ view }) => !DIRECTIONS.some((gap) => spansGap(view, gap)),
    },
  },
};

export const checkBridge: PhaseContract<AtGap> = {
  entry: onBridge,
  assumes: {
    ...during(['onGap'], beside('its arm', isTargetTile, 0)),
    ...during(['fillingGap'], onDemand),
  },
  promises: {
    ...fillsOnlyDemand,
    ...during(['settingOut'], goesOneEdge('left')),
    ...during(['touring'], walksEdgesTo('demand', isDemand, 'left')),
    ...during(['turningBack'], goesOneEdge('right')),
    ...during(['retracing'], walksEdgesTo('demand', isDemand, 'right')),
  },
  exits: atEach(['closed', 'standing'], tileIsDelivered),
};
