// What an agent sees, as a picture and in words.
import type { Program } from '../engine/program/program.ts';
import { DIRECTION_NAMES, DIRECTIONS } from '../lattice/direction.ts';
import { type Node, VECTORS } from '../lattice/node.ts';
import { isDemand, isSupply, isTargetTile, type Spot, type TeamSpot } from '../lattice/view.ts';
import { draw, highlight } from '../render/drawing/draw.ts';
import { showsTeam } from '../render/drawing/team-figures.ts';
import { grouped, type Picture } from '../render/picture/picture.ts';
import { fit } from '../render/picture/plane.ts';
import type { Signal } from '../render/scene/scene.ts';
import { inWords, type Reading } from './frames.ts';
import type { Moment } from './playback/moment.ts';

const HERE: Node = [0, 0];
const SIGHT = [...VECTORS, HERE];
const VIEWPORT = fit(SIGHT, 112, 116, { margin: 1.05 });

type Seen = Spot & Partial<TeamSpot<Signal>>;

/** In the order of `SIGHT`. A narrow view shows no other agent. */
function spotsOf({ view, team }: Moment): Seen[] {
  const { here, around, carrying, pebble } = view;
  const self = { agent: true, carrying, pebble, leads: team?.agent === 0, signal: team?.signal };
  const named = (spot: Seen): Seen =>
    spot.signal === undefined ? spot : { ...spot, signal: team?.nameSignal(spot.signal) };
  return [...DIRECTIONS.map((d) => named(around[d] as Seen)), { ...here, ...self }];
}

/**
 * Drawn from the view alone, so the agent's own north is up. It lacks the target's outline, which
 * the agent cannot follow far.
 */
export function sightOf(moment: Moment): Picture {
  const spots = spotsOf(moment);
  const where = (what: keyof Seen) => SIGHT.filter((_, index) => spots[index]?.[what]);
  const members = spots.filter(({ agent }) => agent);
  const team = showsTeam(moment.scene) && {
    agents: where('agent'),
    leader: members.findIndex(({ leads }) => leads),
    loads: members.map(({ carrying = false }) => carrying),
    signals: members.map(({ signal }) => signal),
    signalValues: moment.scene.signalValues,
  };
  const board = { tiles: where('tile'), target: where('target'), pebbles: where('pebble') };
  const picture = draw(
    { ...board, agent: HERE, carrying: moment.view.carrying, ...team },
    VIEWPORT,
  );
  const layers = picture.layers.filter(
    ({ role }) => !/lattice|target (area|casing|line)/.test(role),
  );
  return { ...picture, layers: [highlight('empty node', SIGHT, VIEWPORT), ...layers] };
}

export function describeSight(moment: Moment): string {
  const kinds = { 'target tile': isTargetTile, supply: isSupply, demand: isDemand };
  const nameOf = (spot: Spot) => Object.entries(kinds).find(([, is]) => is(spot))?.[0] ?? 'empty';
  return spotsOf(moment)
    .map((spot, index) => {
      const direction = DIRECTION_NAMES[index];
      return `${direction ?? 'here'}: ${nameOf(spot)}${direction && spot.agent ? describeAgent(spot) : ''}`;
    })
    .join(', ');
}

function describeAgent({ leads, carrying, signal }: Seen): string {
  const shows = signal === undefined ? '' : ` showing ${signal}`;
  return ` with ${leads ? 'the leader' : 'an agent'}${carrying ? ' carrying' : ''}${shows}`;
}

/** What the agent senses beside its neighbours. */
export function sensesOf({ view, counter }: Moment, { aid }: Program): Reading[] {
  const senses = {
    carrying: view.carrying,
    ...(aid === 'pebbles' && { 'on a pebble': view.pebble }),
    ...(counter !== undefined && { 'counter is 0': view.counterIsZero }),
    ...('shoved' in view && {
      shoved: view.shoved === undefined ? false : DIRECTION_NAMES[view.shoved],
    }),
  };
  return Object.entries(senses).map(([name, value]) => ({ name, value: inWords(value) }));
}

/** What the agent has, but cannot read. */
export function unseenOf(
  { counter, pebblesInHand, north }: Moment,
  { variant }: Program,
): Reading[] {
  const unseen = {
    ...(counter !== undefined && { counter: grouped(counter) }),
    ...(pebblesInHand !== undefined && { pebbles: `${pebblesInHand} of ${variant.pebbles}` }),
    ...(north !== undefined && { 'its north': DIRECTION_NAMES[north] }),
  };
  return Object.entries(unseen).map(([name, value]) => ({ name, value }));
}
