// The local tests that let many agents lift and place at once. docs/theory/crew.md says why they suffice.
import { arcs, DIRECTIONS, turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile, type TeamView } from '../../src/lattice/view.ts';
import { tileArcs } from '../shared/surroundings.ts';

interface Seeing {
  readonly view: TeamView;
}

/** A *free* tile is supply whose tiled neighbours form one arc, so that they hold together without it. */
export const onFreeTile = ({ view }: Seeing) => isSupply(view.here) && tileArcs(view).length === 1;

/** *Snug* demand has one arc of tiles and one of built tiles, so that a tile on it closes no ring. */
export const isSnug = ({ view }: Seeing) =>
  tileArcs(view).length === 1 && arcs((d) => isTargetTile(view.around[d])).length === 1;

/** The leader relies on the nodes beside itself and its pebble to stay as they are. */
export const isNearLeaderOrPebble = ({ view }: Seeing) =>
  view.pebble ||
  DIRECTIONS.some((d) => view.around[d].leads) ||
  DIRECTIONS.some((d) => view.around[d].pebble);

/** Some neighbour has no tile under it, and none in sight beside it but the one underfoot. */
export const holdsSomeone = ({ view: { around } }: Seeing) =>
  DIRECTIONS.some(
    (d) => [0, -1, 1].every((side) => !around[turn(d, side)].tile) && around[d].agent,
  );

/** For an agent that stands on demand with a tile. */
export const mayPlace = (now: Seeing) => isSnug(now) && !isNearLeaderOrPebble(now);
