import { type Action, HAND_OVERS } from '../../src/lattice/action.ts';
import { arcs, DIRECTIONS, type Direction, turn } from '../../src/lattice/direction.ts';
import {
  isDemand,
  isSupply,
  isTargetTile,
  isTiled,
  type Kind,
  type TeamView,
} from '../../src/lattice/view.ts';
import { onlyWalks, type PhaseContract, wholeTeam } from '../contracts/clauses.ts';
import type { Clauses, Contract, Decision, Observation } from '../contracts/contract.ts';

// These hold in every view, whatever the other agents have done: they are the local rules on which
// docs/theory/crew.md rests. They share no code with the machines.

type Fields = { readonly outside: Direction; readonly hand: 'left' | 'right' };
type TeamContract = Contract<Fields, TeamView>;
type Conditions = Clauses<Observation<Fields, TeamView>>;
type Promises = Clauses<Decision<Fields, TeamView>>;

const countArcs = (view: TeamView, kind: Kind) => arcs((d) => kind(view.around[d])).length;
const isMove = (action: Action | undefined) => typeof action === 'number';
const isHandOver = (action: Action | undefined) => HAND_OVERS.some((each) => each === action);

const before = (action: Action, words: string, holds: (view: TeamView) => boolean): Promises => ({
  [words]: (decision) => decision.action !== action || holds(decision.view),
});
const during = (
  states: readonly string[],
  words: string,
  holds: (view: TeamView) => boolean,
): Conditions => ({
  [words]: ({ state, view }) => !states.includes(state) || holds(view),
});

const leads: Conditions = { 'the leader': ({ view }) => view.leads };
const follower: Conditions = { 'a porter': ({ view }) => !view.leads };
const pebbleInHand: Conditions = { 'holding its pebble': ({ pebblesDown }) => pebblesDown === 0 };

const keepsOff = (view: TeamView) =>
  !view.pebble && DIRECTIONS.every((d) => !view.around[d].leads && !view.around[d].pebble);

const sparesLeader: Promises = {
  'never swaps with the leader': ({ view, action }) =>
    !isMove(action) || !view.around[action].leads,
};
const staysOnTiles: Promises = {
  'moves only onto tiles': ({ view, action }) => !isMove(action) || view.around[action].tile,
};
const changesNothing: Promises = {
  'only moves or waits': ({ action }) =>
    action === undefined || action === 'wait' || isMove(action),
};
const dropsNobody = before('lift', 'lifts no tile on which a neighbour hangs', ({ around }) =>
  DIRECTIONS.every(
    (d) => [0, -1, 1].some((side) => around[turn(d, side)].tile) || !around[d].agent,
  ),
);
const fillsSnugDemand = before(
  'place',
  'fills only snug demand, away from the leader and its pebble',
  (view) =>
    isDemand(view.here) &&
    countArcs(view, isTiled) === 1 &&
    countArcs(view, isTargetTile) === 1 &&
    keepsOff(view),
);

export const crew = wholeTeam('pebbles');
export const leader = wholeTeam('pebbles');
export const porter = wholeTeam('pebbles');
export const searchColumn: PhaseContract = {};

export const takeRole: TeamContract = {
  promises: { 'takes no step': ({ action }) => action === undefined },
  exits: { leader: leads, porter: follower },
};

export const findFreeTile: TeamContract = {
  entry: follower,
  promises: {
    ...sparesLeader,
    ...staysOnTiles,
    ...dropsNobody,
    ...before(
      'lift',
      'lifts only a free tile, away from the leader and its pebble',
      (view) => isSupply(view.here) && countArcs(view, isTiled) === 1 && keepsOff(view),
    ),
  },
  exits: { wasGivenTile: { 'carrying a tile': ({ view }) => view.carrying } },
};

export const takeSeat: TeamContract = {
  assumes: { 'on or beside a tile': ({ view }) => view.here.tile || countArcs(view, isTiled) > 0 },
  promises: {
    ...sparesLeader,
    ...fillsSnugDemand,
    'lifts nothing, and hands nothing over': ({ action }) =>
      action !== 'lift' && !isHandOver(action),
    'as a porter, swaps with nobody': ({ view, action }) =>
      !isMove(action) || view.leads || !view.around[action].agent,
    'stays beside a tile': ({ view, action }) =>
      !isMove(action) || [0, -1, 1].some((side) => view.around[turn(action, side)].tile),
  },
  exits: { seated: { 'on a tile': ({ view }) => view.here.tile } },
};

export const crossTiles: TeamContract = {
  promises: {
    ...sparesLeader,
    ...staysOnTiles,
    ...changesNothing,
    'goes straight on': ({ context, action }) => !isMove(action) || action === context.outside,
  },
  exits: {
    atDemand: { 'facing demand': ({ view, context }) => isDemand(view.around[context.outside]) },
  },
};

export const leaveSupply: TeamContract = {
  promises: { ...sparesLeader, ...staysOnTiles, ...changesNothing },
  exits: { onBuiltTile: { 'on a built tile': ({ view }) => isTargetTile(view.here) } },
};

export const fillDemand: TeamContract = {
  assumes: during(
    ['onDemand'],
    'on demand, unless it was shoved',
    (view) => view.shoved !== undefined || isDemand(view.here),
  ),
  promises: {
    ...sparesLeader,
    ...fillsSnugDemand,
    'gives its tile only to an agent on a tile': ({ view, action }) =>
      DIRECTIONS.every((d) => action !== HAND_OVERS[d] || view.around[d].tile),
  },
  exits: {
    gaveUp: {
      ...leads,
      'facing a non-target node': ({ view, context }) => !view.around[context.outside].target,
    },
  },
};

export const reachBorder: TeamContract = {
  entry: { ...leads, ...pebbleInHand },
  assumes: {
    ...during(
      ['seekingCorner'],
      'empty-handed on a tile',
      (view) => view.here.tile && !view.carrying,
    ),
    ...during(['extendingRow'], 'carrying the corner', (view) => view.carrying),
  },
  promises: dropsNobody,
};

export const seekSupply: TeamContract = {
  entry: { ...leads, ...pebbleInHand },
  assumes: during(['searching', 'pausing'], 'empty-handed', (view) => !view.carrying),
  promises: {
    ...staysOnTiles,
    'prefers supply in sight to the tile of a porter': ({ state, view, action }) =>
      state !== 'searching' || !isHandOver(action) || countArcs(view, isSupply) === 0,
  },
};

export const takeSupply: TeamContract = {
  entry: { ...leads, ...pebbleInHand },
  assumes: {
    'empty-handed on supply, and beside a tile': ({ state, view }) =>
      ['lifted', 'tookTile'].includes(state) ||
      (isSupply(view.here) && !view.carrying && countArcs(view, isTiled) > 0),
  },
  promises: { ...staysOnTiles, ...dropsNobody },
};

export const searchBranch: TeamContract = {
  entry: { ...leads, ...pebbleInHand },
  assumes: {
    'on supply, and beside a tile': ({ view }) =>
      isSupply(view.here) && countArcs(view, isTiled) > 0,
    ...during(['onRoot'], 'beside a built tile', (view) => countArcs(view, isTargetTile) > 0),
  },
  promises: { ...staysOnTiles, ...changesNothing },
  exits: {
    backOnRoot: { 'beside a built tile': ({ view }) => countArcs(view, isTargetTile) > 0 },
  },
};

export const testLink: TeamContract = {
  entry: { ...leads, ...pebbleInHand },
  assumes: {
    ...during(['marking'], 'on a tile', (view) => view.here.tile),
    ...during(['choosingGap', 'judging'], 'on its pebble', (view) => view.pebble),
  },
  exits: { onCycle: pebbleInHand, isNeeded: pebbleInHand },
};

export const walkLap: PhaseContract = {
  promises: onlyWalks,
  exits: { back: { 'on the pebble': ({ view }) => view.pebble } },
};
