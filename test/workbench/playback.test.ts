import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run, startRun } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { History } from '../../src/workbench/playback/history.ts';
import { Player } from '../../src/workbench/playback/player.ts';
import { Series } from '../../src/workbench/playback/series.ts';
import { ShownRun } from '../../src/workbench/playback/shown-run.ts';
import { example } from '../support/cli.ts';

const read = (name) => parseInstance(readFileSync(example(name)));
const sorted = (nodes) => nodes.map(String).sort();

function settle(player, stepsPerTick = 0) {
  while (player.busy.value) player.tick(stepsPerTick);
  return player.moment.value;
}

const essence = ({ tiles, agent, carrying, pebbles }, counter, stack) => ({
  tiles: sorted(tiles),
  pebbles: sorted(pebbles),
  agent: String(agent),
  carrying,
  counter,
  stack: stack.map(({ machine, state, context }) => [machine.id, state, context]),
});

test.each([
  ['spiral', 'simply-connected'],
  ['split-overlap', 'simply-connected-halting'],
  ['button', 'bottleneck-free'],
  ['wheel', 'counter'],
  ['wheel', 'pebbles'],
])('seeking to and fro in %s under %s finds what a straight run passes', (name, algorithm) => {
  const instance = read(name);
  const { steps: length, halted, phases } = run(instance, { algorithm });
  const player = new Player(instance, algorithm);
  for (const step of [length - 1, 513, 512, 511, 3, 0, length >> 1, (length >> 1) - 1]) {
    const { simulation } = startRun(instance, { algorithm });
    simulation.advance(step);
    player.seek(step);
    const { steps, scene, counter = 0, stack } = settle(player);
    const { world } = simulation;
    expect(steps).toBe(step);
    expect(essence(scene, counter, stack)).toEqual(
      essence(world.configuration(), world.leader.counter, simulation.agent().stack()),
    );
  }
  player.seek(Infinity);
  expect(settle(player)).toMatchObject({ steps: length, ending: { outcome: 'solved', halted } });
  expect(player.knownRun.value.tallies.at(-1)).toEqual({ steps: length, phases });
});

test('the trail after a step back is the one that stepping on had left', () => {
  const player = new Player(read('spiral'), 'auto');
  player.seek(500);
  settle(player);
  for (let step = 500; step < 515; step++) {
    player.stepBy(1);
    settle(player);
  }
  const { trail } = player.moment.value.scene;
  for (const change of [1, -1]) {
    player.stepBy(change);
    settle(player);
  }
  expect(trail.length).toBeGreaterThan(0);
  expect(sorted(player.moment.value.scene.trail)).toEqual(sorted(trail));
});

test('playing keeps its pace, stops at the end, and then starts again', () => {
  const instance = read('arrow');
  const player = new Player(instance, 'auto');
  settle(player);
  player.play();
  for (let frame = 0; frame < 40; frame++) player.tick(0.25);
  player.pause();
  expect(player.moment.value.steps).toBe(1 + 10);
  player.play();
  expect(settle(player, Infinity).steps).toBe(run(instance).steps);
  expect(player.playing.value).toBe(false);
  player.play();
  player.tick(0);
  player.pause();
  expect(player.moment.value.steps).toBe(1);
});

test('"next phase" stops at each change of phase, and "next delivery" at each filled node', () => {
  const instance = read('lower-bound-line');
  const { simulation } = startRun(instance);
  const stops = { phase: [], delivery: [] };
  while (!simulation.ending) {
    const [phase, demand] = [simulation.phaseOf(), simulation.world.demand];
    simulation.advance(1);
    if (simulation.phaseOf() !== phase) stops.phase.push(simulation.steps);
    if (simulation.world.demand < demand) stops.delivery.push(simulation.steps);
  }
  expect(stops.delivery).toHaveLength(5);
  for (const [jump, expected] of Object.entries(stops)) {
    const player = new Player(instance, 'auto');
    const reached = expected.map(() => {
      player.jump(jump);
      return settle(player).steps;
    });
    expect(reached).toEqual(expected);
  }
});

test.each(['phase', 'delivery'])(
  'jumps back by %s stop where jumps on do, from anywhere',
  (jump) => {
    const player = new Player(read('arrow'), 'simply-connected-halting');
    const arrival = (move) => {
      move();
      return settle(player).steps;
    };
    const stops = [0];
    while (!player.moment.value.ending) stops.push(arrival(() => player.jump(jump)));
    // Some stretches between checkpoints must be passed.
    expect(stops.at(-1)).toBeGreaterThan(1024);
    for (const stop of stops.slice(0, -1).reverse())
      expect(arrival(() => player.jumpBack(jump))).toBe(stop);
    for (const step of [1, 513, 1025, stops.at(-2) + 1]) {
      arrival(() => player.seek(step));
      expect(arrival(() => player.jumpBack(jump))).toBe(stops.findLast((stop) => stop < step));
    }
  },
);

test('a series stays within its capacity, and evenly spaced', () => {
  const series = new Series(0, 3, 100, () => 10);
  while (series.due < 100_000) {
    series.add(series.due);
    expect(series.samples.length).toBeLessThanOrEqual(10);
  }
  expect(series.samples).toEqual(series.samples.map((_, index) => index * series.stride));
  expect(series.before(2 * series.stride - 1)).toBe(series.stride);
});

test('a history that had to drop checkpoints still leads to the same end', () => {
  const start = () => new ShownRun(read('wheel'), 'pebbles');
  const history = new History(start(), 20_000);
  history.extend(Infinity, Infinity);
  const simulation = start();
  const landings = new Set();
  for (let step = history.length; step >= 0; step -= 500) {
    history.rewind(simulation, step);
    landings.add(simulation.steps);
    simulation.advance();
    expect([simulation.steps, simulation.ending]).toEqual([history.length, history.ending]);
  }
  expect(landings.size).toBeGreaterThan(1);
  expect(landings.size).toBeLessThanOrEqual(5);
});

test('a phase keeps its place in the tallies, and so its colour', () => {
  const history = new History(new ShownRun(read('wheel'), 'auto'));
  history.extend(Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY);
  const orders = history.tallies().map(({ phases }) => Object.keys(phases));
  expect(orders.at(-1).length).toBeGreaterThan(5);
  for (const order of orders) expect(order).toEqual(orders.at(-1).slice(0, order.length));
});
