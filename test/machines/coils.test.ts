import { readFileSync } from 'node:fs';
import { generate, machines, parseInstance, run } from 'tilewright';
import { expect, test } from 'vitest';
import { startRun } from '../../src/algorithms/run.ts';
import { programOf } from '../../src/engine/program/program.ts';
import { Run } from '../../src/engine/run.ts';
import { grow, staysThin } from '../../src/instances/generators/growth.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { boundaries } from '../../src/lattice/boundaries.ts';
import { DIRECTIONS, turn } from '../../src/lattice/direction.ts';
import { neighbour, neighbours, sameNode } from '../../src/lattice/node.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { floodParts } from '../support/shapes.ts';

const fixture = (name) =>
  parseInstance(readFileSync(new URL(`../fixtures/coils/${name}.json`, import.meta.url)));

const SEEDS = Array.from({ length: 24 }, (_, seed) => seed);

test.each(['coil', 'stalk'])('%s takes at most 8mn steps, and never starts over', (family) => {
  for (const tiles of [200, 800]) {
    const results = SEEDS.map((seed) => run(generate({ family, tiles, seed })));
    for (const { outcome, steps, m, subphases } of results) {
      expect(outcome).toBe('solved');
      expect(steps).toBeLessThanOrEqual(8 * m * tiles);
      expect(subphases.CompactSupply.StartOver).toBeUndefined();
    }
    const coiled = results.filter(({ subphases }) => subphases.CompactSupply.OpenCoil);
    expect(coiled.length).toBeGreaterThanOrEqual(SEEDS.length / 2);
  }
});

test('a stalk on a single target tile starts over, within 8mn steps', () => {
  const instance = generate({ family: 'stalk', tiles: 400, supply: 399, seed: 1 });
  const { outcome, steps, phases, subphases } = run(instance);
  expect(outcome).toBe('solved');
  expect(steps).toBeLessThanOrEqual(8 * 399 * 400);
  expect(subphases.CompactSupply.StartOver).toBeGreaterThan(400 ** 2);
  expect(phases.CompactSupply).toBeGreaterThan(subphases.CompactSupply.StartOver);
  expect(phases.StartOver).toBeUndefined();
});

test.each([
  ['ends-at-junction', /FindBlockedRow.searching\S* CompactSupply.surveying/],
  ['bend-on-cycle', /TestBend.leavingDemand/],
  ['bend-delivered', /TestBend.onDemand\S* (?!\S*(TestBend|WalkFromMark))/],
  ['ring-ahead', /LeaveStalk.seekingLink.left/],
  ['ring-behind', /LeaveStalk.seekingLink.right/],
  ['slide-closes-cycle', /SlideBend.onBend\S* ReturnToTarget/],
])('%s takes its way through OpenCoil', (name, way) => {
  const started = startRun(fixture(name), { algorithm: 'simply-connected' });
  const states = [];
  while (started.simulation.steps < 5000 && !started.advance(1)) {
    const { machine, state, context } = started.simulation.agent().stack().at(-1);
    states.push([machine.id, state, context.hand].join('.'));
  }
  expect(states.join(' ')).toMatch(way);
  for (const algorithm of ['simply-connected', 'counter', 'shuttle']) {
    expect(run(fixture(name), { algorithm }).outcome).toBe('solved');
  }
});

test('a pointer that OpenCoil has left is the one with which FindSupply goes on', () => {
  const { simulation } = startRun(fixture('bend-delivered'), { algorithm: 'simply-connected' });
  const innermost = () => simulation.agent().stack().at(-1);
  while (innermost().state !== 'onDemand') simulation.advance(1);
  // This step delivers the bend, and ends TestBend, OpenCoil and CompactSupply.
  const { outside } = innermost().context;
  simulation.advance(1);
  expect([innermost().machine.id, innermost().context.outside]).toEqual(['FindSupply', outside]);
});

/** Every bend of some thin shapes with cycles whose outer side is on a boundary with two target tiles. */
function* bends() {
  const overlap = [
    [0, 0],
    [0, 2],
  ];
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const tiles = new Shape(overlap);
    grow(tiles, 70, random, { allows: staysThin(tiles), reach: 80 });
    grow(tiles, 72, random);
    const edges = boundaries(tiles)
      .filter(({ edges }) => edges.some(({ node }) => sameNode(node, [0, 0])))
      .flatMap(({ edges }) => edges);
    for (const { node: agent, outside: away } of edges) {
      const outside = turn(away, 3);
      const mark = neighbour(agent, outside);
      const sides = DIRECTIONS.map((sixths) =>
        Number(tiles.has(neighbour(agent, turn(outside, sixths)))),
      );
      const isApart = !neighbours(mark).some((node) => new Shape(overlap).has(node));
      if (sides.join('') !== '010001' || !isApart) continue;
      yield { start: { tiles: [...tiles], target: [...overlap, mark], agent }, outside };
    }
  }
}

test('TestBend lifts exactly the bends on cycles, and else knows which way leads off', () => {
  const seen = new Set();
  for (const { start, outside } of bends()) {
    const program = { ...programOf(machines['hole-free/TestBend']), input: { outside } };
    const test = new Run(program, start, {});
    test.finish();
    const { exit, hand } = test.simulation.agent().output();
    const parts = floodParts(start.tiles.filter((node) => !sameNode(node, start.agent)));
    const near = new Shape(parts.find((part) => new Shape(part).has([0, 0])));
    const farHand = near.has(neighbour(start.agent, turn(outside, -1))) ? 'right' : 'left';
    const expected = parts.length === 1 ? 'lifted' : farHand;
    expect(exit === 'onStalk' ? hand : exit).toBe(expected);
    seen.add(`${expected} ${new Shape(start.tiles).has(neighbour(start.agent, outside, 2))}`);
  }
  // Each answer, with and without a tile beyond the mark.
  expect(seen.size).toBe(6);
});
