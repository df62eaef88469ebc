import type { Views } from '../engine/readers/views.ts';
import { DIRECTION_NAMES, DIRECTIONS, type Direction } from '../lattice/direction.ts';
import * as team from '../lattice/team-view-code.ts';
import * as bits from '../lattice/view-code.ts';

/**
 * A class of views in words, such as `carrying; here: demand; N, NE: no tile`. `signals` are the
 * values of a team's signal, without which one is named by its index.
 *
 * @example
 * const [report] = checkPaths(machines['hole-free/FindSupply']).reports;
 * report.paths.flat().map(({ views }) => describeViews(views));
 */
export function describeViews(views: Views, signals?: readonly unknown[]): string {
  const { view } = views;
  const places = new Map<string, string[]>();
  const note = (place: string, ...words: Words[]) => {
    const kind = words.filter(Boolean).join(', ');
    if (kind) places.set(kind, [...(places.get(kind) ?? []), place]);
  };
  const node = (tile: number, target: number) =>
    KINDS[stateOf(views, tile)]?.[stateOf(views, target)];
  note('here', node(bits.TILE_HERE, bits.TARGET_HERE));
  for (const d of DIRECTIONS) {
    note(
      DIRECTION_NAMES[d],
      node(bits.TILE_AROUND << d, bits.TARGET_AROUND << d),
      view & (team.PEBBLE_AROUND << d) && 'a pebble',
      describeAgent(views, d, signals),
    );
  }
  const shove = DIRECTION_NAMES[((view & team.SHOVED) >> team.SHOVED_SHIFT) - 1];
  const parts = [
    ['', 'leading', 'following'][stateOf(views, team.FOLLOWS)],
    ['', 'not shoved', `shoved ${shove}`][stateOf(views, team.SHOVED)],
    ['', 'empty-handed', 'carrying'][stateOf(views, bits.CARRYING)],
    view & bits.PEBBLE_HERE && 'on a pebble',
    view & bits.COUNTER_NONZERO && 'counter above zero',
    view & team.FOLLOWS && stateOf(views, team.LEADER) === 1 && 'not beside the leader',
    ...[...places].map(([kind, names]) => `${names.join(', ')}: ${kind}`),
  ];
  return parts.filter(Boolean).join('; ') || 'anything';
}

type Words = string | 0 | undefined;

/** 0 if the bits are unknown, 1 if they are clear, and otherwise 2. */
const stateOf = ({ mask, view }: Views, field: number) =>
  mask & field ? (view & field ? 2 : 1) : 0;

/**
 * The words for a node. The row is its tile and the column its target: unknown, absent, present.
 */
const KINDS = [
  ['', 'no target', 'target'],
  ['no tile', 'empty', 'demand'],
  ['tile', 'supply', 'target tile'],
];

function describeAgent({ view, crowd }: Views, d: Direction, signals?: readonly unknown[]): Words {
  if (!crowd) return undefined;
  const shift = d * team.BITS_PER_AGENT;
  const agent = { mask: crowd.mask >> shift, view: crowd.view >> shift };
  if (stateOf(agent, team.AGENT) === 1) return 'no agent';
  if (stateOf(agent, team.AGENT) === 0) return agent.mask & team.LOADED && 'no loaded agent';
  const load = ['', 'empty-handed ', 'loaded '][stateOf(agent, team.LOADED)];
  const rank = (view & team.LEADER) >> team.LEADER_SHIFT === d + 1 ? 'leader' : 'agent';
  if (!(agent.mask & team.SIGNAL) || signals?.length === 0) return load + rank;
  const index = (agent.view & team.SIGNAL) >> team.SIGNAL_SHIFT;
  return `${load}${rank} showing ${signals?.[index] ?? `value ${index}`}`;
}
