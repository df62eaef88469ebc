// The local steps of the arguments in docs/theory, each checked over all the neighbourhoods that it is about.
import { machines } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { holdsSomeone, isSnug, onFreeTile } from '../../machines/crew/safety.ts';
import { bend, sweep } from '../../machines/shared/boundary.ts';
import { cornerLiesFurther } from '../../machines/shared/north-west.ts';
import { tileArcs } from '../../machines/shared/surroundings.ts';
import { targetTileArcs } from '../../machines/shared/target-edges.ts';
import { towardPocket, towardRoot } from '../../machines/unaided/gap.ts';
import { programOf } from '../../src/engine/program/program.ts';
import { Run } from '../../src/engine/run.ts';
import { DIRECTIONS, N, NE, NW, S, SE, SW, turn } from '../../src/lattice/direction.ts';
import { neighbour, neighbours, sameNode } from '../../src/lattice/node.ts';
import { isDemand, isTargetTile, isTiled } from '../../src/lattice/view.ts';
import { floodParts, sorted } from '../support/shapes.ts';

const EMPTY = { tile: false, target: false };
const SUPPLY = { tile: true, target: false };
const DEMAND = { tile: false, target: true };
const BUILT = { tile: true, target: true };
const CENTRE = [0, 0];

/** Every way to put these kinds of node on the six neighbours. */
const viewsOf = (kinds, here = SUPPLY) =>
  DIRECTIONS.reduce(
    (begun) => begun.flatMap((around) => kinds.map((kind) => [...around, kind])),
    [[]],
  ).map((around) => ({ here, around }));

const TILINGS = viewsOf([EMPTY, SUPPLY]);
const nodesOf = (view, kind) => neighbours(CENTRE).filter((_, d) => kind(view.around[d]));
const countParts = (view, kind) => floodParts(nodesOf(view, kind)).length;
const touch = (a, b) => neighbours(a).some((node) => sameNode(node, b));
const distinct = (values) => [...new Set(values)].sort();

/** The right turn of a walk that comes from the last tile of an arc. A left turn is -1. */
const turnAfter = (view, arc) => bend(view, isTiled, turn(arc.at(-1), 1), 'left');

describe('CompactSupply', () => {
  test('a tile that is not free turns by at most one, and right only between its two neighbours', () => {
    const passes = TILINGS.filter((view) => tileArcs(view).length > 1).flatMap((view) =>
      tileArcs(view).map((arc) => {
        const kind = tileArcs(view).length === 2 ? 'link' : 'fork';
        const sixths = turnAfter(view, arc);
        return `${kind} ${sixths}${sixths > 0 ? ` of ${nodesOf(view, isTiled).length}` : ''}`;
      }),
    );
    expect(distinct(passes)).toEqual(['fork -1', 'link -1', 'link 0', 'link 1 of 2']);
  });

  test('the outline of a block turns by at most two at a tile', () => {
    const turns = TILINGS.filter((view) => tileArcs(view).length === 1)
      .filter((view) => nodesOf(view, isTiled).length > 1 && nodesOf(view, isTiled).length < 6)
      .map((view) => turnAfter(view, tileArcs(view)[0]));
    expect(Math.max(...turns)).toBe(2);
  });

  test("a ring turns left by 7 to 9 between the passes of a stalk's link, and by 9 to 11 with them", () => {
    const turns = TILINGS.filter((view) => tileArcs(view).length === 2).flatMap((view) =>
      tileArcs(view).map((far) => {
        const farSide = { around: DIRECTIONS.map((d) => (far.includes(d) ? SUPPLY : EMPTY)) };
        // The link and its far side have a hole, whose whole boundary turns left by 6.
        const between = 6 + turnAfter(farSide, far);
        const withPasses = tileArcs(view).reduce((sum, arc) => sum - turnAfter(view, arc), between);
        return { between, withPasses };
      }),
    );
    expect(new Set(turns.map(({ between }) => between))).toEqual(new Set([7, 8, 9]));
    expect(new Set(turns.map(({ withPasses }) => withPasses))).toEqual(new Set([9, 10, 11]));
  });

  test('a junction at the end of a chain is a fork, or has two adjacent tiles ahead', () => {
    const shapes = TILINGS.filter((view) => nodesOf(view, isTiled).length > 2)
      .filter(({ around }) => around[N].tile && !around[NE].tile && !around[NW].tile)
      .map((view) => tileArcs(view).map((arc) => arc.length));
    expect(distinct(shapes.map((arcs) => arcs.sort().join()))).toEqual(['1,1,1', '1,2', '1,3']);
  });

  test.each([2, 3, 4, 5])('widening turns the last of %i forks round its target tile', (length) => {
    for (const last of DIRECTIONS) {
      const sides = DIRECTIONS.map((sixths) => turn(last, sixths));
      const forks = sides.slice(0, length).map((d) => neighbour(CENTRE, d));
      const arms = sides.slice(0, length).map((d) => neighbour(CENTRE, d, 2));
      const target = sides.slice(length).map((d) => neighbour(CENTRE, d));
      const [agent, pivot] = [forks[0], target.at(-1)];
      const tiles = [...forks, ...arms, ...target];
      const input = { outside: turn(last, 3) };
      const program = { ...programOf(machines['hole-free/OpenCycle']), input };
      const opening = new Run(program, { tiles, target, agent }, {});
      opening.finish();
      const from = DIRECTIONS.find((d) => sameNode(neighbour(pivot, d), agent));
      const moved = neighbour(pivot, turn(from, -1));
      expect(opening.simulation.agent().output().exit).toBe('widened');
      expect(sorted(opening.simulation.world.configuration().tiles)).toEqual(
        sorted([moved, ...tiles.slice(1)]),
      );
    }
  });
});

describe('unaided', () => {
  test('Lemma 3: a neighbour of a gap touches no arc only as b does, in the pattern', () => {
    const found = viewsOf([EMPTY, BUILT], DEMAND)
      .filter((view) => targetTileArcs(view).length > 1)
      .flatMap((view) => {
        const built = nodesOf(view, isTargetTile);
        const isApart = (node) =>
          built.every((tile) => !sameNode(node, tile) && !touch(node, tile));
        return DIRECTIONS.filter((d) => isApart(neighbour(CENTRE, d))).map((b) => ({ built, b }));
      });
    expect(found).toHaveLength(6);
    for (const { built, b } of found) {
      const arm = DIRECTIONS.find((d) => towardRoot(d) === b);
      const [u, v, x] = [arm, turn(arm, 2), towardPocket(arm)].map((d) => neighbour(CENTRE, d));
      expect(sorted(built)).toEqual(sorted([u, v]));
      expect(touch(x, u) && touch(x, neighbour(CENTRE, b))).toBe(true);
    }
  });

  test('Lemma 4: of the neighbours of a bridge, only its gap is demand between two built ones', () => {
    // Seen from x in the pattern, u is S, g is SW and b is NW.
    const views = viewsOf([EMPTY, DEMAND, BUILT])
      .filter(({ around }) => around[S] === BUILT && around[SW] === DEMAND && around[NW] === BUILT)
      .filter(({ around }) => !isDemand(around[SE]) && !isDemand(around[N]))
      .filter(({ around }) => !(around[SE] === BUILT && isDemand(around[NE])));
    expect(views).toHaveLength(10);
    for (const { around } of views) {
      const isBetweenBuilt = (d) => [-1, 1].every((side) => around[turn(d, side)] === BUILT);
      expect(DIRECTIONS.filter((d) => isDemand(around[d]) && isBetweenBuilt(d))).toEqual([SW]);
    }
  });
});

describe('crew', () => {
  const views = viewsOf([EMPTY, SUPPLY, DEMAND, BUILT]);
  const isUntiled = (spot) => !spot.tile;

  test('a tile is free exactly if its tiled neighbours hold together, and then has one gap at most', () => {
    for (const view of views) {
      expect(onFreeTile({ view })).toBe(countParts(view, isTiled) === 1);
      if (onFreeTile({ view })) expect(countParts(view, isUntiled)).toBeLessThanOrEqual(1);
    }
  });

  test('snug demand touches a built tile, and splits neither the untiled nor the unbuilt nodes', () => {
    for (const view of views) {
      const gaps = [isUntiled, (spot) => !isTargetTile(spot)].map((kind) => countParts(view, kind));
      const isHarmless = countParts(view, isTargetTile) > 0 && Math.max(...gaps) <= 1;
      expect(isSnug({ view })).toBe(isHarmless);
    }
  });

  test('a tile holds someone exactly if lifting it leaves a neighbour with no tile in sight', () => {
    const kinds = [EMPTY, SUPPLY].flatMap((spot) => [spot, { ...spot, agent: true }]);
    for (const view of viewsOf(kinds)) {
      const tiles = nodesOf(view, isTiled);
      const hangs = (node) => !tiles.some((tile) => sameNode(tile, node) || touch(tile, node));
      expect(holdsSomeone({ view })).toBe(nodesOf(view, (spot) => spot.agent).some(hangs));
    }
  });

  test('a walk keeps one untiled node at its side as it comes to a fork and as it leaves', () => {
    const forks = TILINGS.filter((view) => tileArcs(view).length === 3);
    expect(forks).toHaveLength(2);
    for (const view of forks) {
      for (const gap of DIRECTIONS.filter((d) => isUntiled(view.around[d])))
        for (const hand of ['left', 'right'])
          expect(sweep(view, isTiled, gap, hand)).toEqual([gap]);
    }
  });

  test("a corner's neighbours hold together through the node to its south-east", () => {
    const corners = TILINGS.filter((view) => !cornerLiesFurther({ view }));
    expect(corners).toHaveLength(8);
    for (const view of corners) {
      expect(floodParts([...nodesOf(view, isTiled), neighbour(CENTRE, SE)])).toHaveLength(1);
    }
  });
});
