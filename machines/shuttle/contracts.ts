import { arcs, type Direction, opposite, turn } from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTargetTile, type Kind, type View } from '../../src/lattice/view.ts';
import {
  atEach,
  besideTargetTile,
  type Conditions,
  carrying,
  during,
  emptyHanded,
  facing,
  fillsOnlyDemand,
  follows,
  isBeside,
  keepsHand,
  moves,
  only,
  onlyWalks,
  onSupply,
  onTargetTile,
  type PhaseContract,
  type Promises,
  takesNextEdge,
  walksEdgesTo,
} from '../contracts/clauses.ts';

type WorkLeft = { readonly workIsLeft: boolean };
type Lap = { readonly mark: Direction };

const isOutside: Kind = ({ tile, target }) => !tile && !target;
const hasOneArc = (view: View) => arcs((d) => isTargetTile(view.around[d])).length === 1;

const atRest = { ...onTargetTile, ...emptyHanded };
const facingOut = facing('no target tile', (spot) => !isTargetTile(spot));
const besideNoWork: Conditions = {
  'beside neither supply nor demand': ({ view }) =>
    !isBeside(view, ({ tile, target }) => tile !== target),
};
const onCorner: Conditions = {
  ...atRest,
  ...besideNoWork,
  ...facingOut,
  'beside one arc of target tiles': ({ view }) => hasOneArc(view),
};

export const fetch: PhaseContract<WorkLeft> = {
  entry: { ...atRest, ...facingOut },
  assumes: during(['searching'], {
    'beside a tile, if work is left': ({ view, context }) =>
      !context.workIsLeft || isBeside(view, ({ tile }) => tile, context.outside),
  } satisfies Conditions<WorkLeft>),
  promises: {
    ...onlyWalks,
    ...moves('by its own hand, and onto supply as soon as it can', (move, decision) =>
      isBeside(decision.view, isSupply, decision.context.outside)
        ? isSupply(decision.view.around[move])
        : keepsHand(decision, isTargetTile, 'own'),
    ),
  },
  exits: {
    onSupply: { ...onSupply, ...facing('a target tile', isTargetTile) },
    inDoubt: { ...onCorner, 'unaware of any work': ({ context }) => !context.workIsLeft },
    finished: {
      ...atRest,
      'with nothing around it': ({ view }) => !isBeside(view, (spot) => !isOutside(spot)),
    },
  },
};

export const carry: PhaseContract<WorkLeft> = {
  entry: { ...onTargetTile, ...carrying, ...facingOut },
  assumes: {
    ...during(['passing'], besideTargetTile),
    ...during(['placed'], {
      'on the outer boundary, if it has filled the node at its pointer': ({ view, context }) =>
        context.side !== context.outside || isBeside(view, (spot) => !isTargetTile(spot)),
    } satisfies Conditions),
  },
  promises: {
    ...fillsOnlyDemand,
    ...only('place', 'closes no ring', hasOneArc),
    ...during(['searching'], {
      'steps onto demand whenever it can': ({ view, context, action }) =>
        isBeside(view, isDemand, context.outside)
          ? typeof action === 'number' && isDemand(view.around[action])
          : action === undefined,
    } satisfies Promises),
    ...during(['passing'], follows('the target tiles', isTargetTile, 'own')),
    ...during(
      ['onDemand', 'placed'],
      moves('back the way it came', (move, { context }) => move === opposite(context.side)),
    ),
  },
  exits: {
    delivered: atRest,
    gaveUp: {
      ...onTargetTile,
      ...carrying,
      ...facing('a non-target node', ({ target }) => !target),
    },
  },
};

export const testLap: PhaseContract<Lap> = {
  entry: onCorner,
  assumes: {
    ...during(['settingOut', 'inNotch', 'mending'], {
      'in the notch': ({ view, context }) =>
        isDemand(view.here) &&
        isTargetTile(view.around[turn(context.mark, -1)]) &&
        !view.around[context.mark].target,
    } satisfies Conditions<Lap>),
    ...during(['touring'], {
      'facing no demand on the way back to the marker': ({ view, context }) =>
        view.carrying || !isDemand(view.around[context.outside]),
    } satisfies Conditions),
  },
  promises: {
    ...fillsOnlyDemand,
    ...only('lift', 'lifts only a tile with one arc', hasOneArc),
    ...during(
      ['settingOut'],
      moves<Lap>('by its left hand', (_, decision) => {
        const context = { ...decision.context, outside: decision.context.mark };
        return keepsHand({ ...decision, context }, isTargetTile, 'left');
      }),
    ),
    ...during(['touring'], {
      'goes on edge by edge, and turns back at demand': (decision) => {
        const faced = decision.view.around[decision.context.outside];
        if (isSupply(faced)) return decision.action === undefined;
        return takesNextEdge(decision, isDemand(faced) ? 'right' : 'left');
      },
    } satisfies Promises),
    ...during(['retracing'], walksEdgesTo('demand', isDemand, 'right')),
  },
  exits: atEach(['failed', 'finished'], atRest),
};
