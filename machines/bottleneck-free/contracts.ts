import { N } from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTarget } from '../../src/lattice/view.ts';
import {
  besideTarget,
  type Conditions,
  carrying,
  during,
  emptyHanded,
  fillsOnlyDemand,
  follows,
  haltingAlgorithm,
  isBeside,
  moves,
  only,
  onTarget,
  onTargetTile,
  onTile,
  type PhaseContract,
} from '../contracts/clauses.ts';

import { aboveDepot } from '../depot/contracts.ts';

/** DetectUniquePoint leaves the load as it was, because it ends on the node where it began. */
export const bottleneckFree: PhaseContract = {
  ...haltingAlgorithm(),
  assumes: {
    ...during(['traversingColumn'], onTile),
    ...during(['traversingColumn', 'returningSouth', 'traversingBoundary'], carrying),
    ...during(['backtrackingSouth', 'returningToDepot'], emptyHanded),
  },
};

export const fillMainBoundary: PhaseContract = {
  entry: { ...onTarget, ...carrying },
  assumes: {
    ...during(['seekingDemand', 'lookingAhead', 'returning'], besideTarget),
    ...during(['justDelivered'], {
      'beside a target node, unless that was the only tile': ({ view, context }) =>
        context.lastTile || isBeside(view, isTarget),
    } satisfies Conditions),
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

export const fillBoundary: PhaseContract = {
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
