import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { startRun } from '../../src/algorithms/run.ts';
import { act, generate, N, parseInstance, run, S, withGoal } from '../../src/index.ts';
import { Player } from '../../src/workbench/playback/player.ts';
import { statesUnder } from '../../src/workbench/playback/state-watch.ts';
import { example } from '../support/cli.ts';

/** A column of tiles, with the agent at its top. */
const column = (length) => ({
  tiles: Array.from({ length }, (_, row) => [0, 2 * row]),
  target: Array.from({ length }, (_, row) => [0, 2 * row + 2]),
  agent: [0, 0],
});

function settle(player) {
  do player.tick(1);
  while (player.busy.value);
  return player.moment.value;
}

function opened(...args) {
  const player = new Player(...args);
  settle(player);
  return player;
}

/** The steps at which running to a state stops, from the start to the end. */
function stopsAt(player, machine, state) {
  const stops = [];
  player.seek(0);
  settle(player);
  for (;;) {
    player.toState({ machine, state });
    const { steps } = settle(player);
    if (player.search.value.status === 'never') return stops;
    stops.push(steps);
  }
}

const step = (action, target) => ({ on: { LOOK: { actions: act(action), target } } });
const tileTo =
  (side) =>
  ({ event }) =>
    event.view.around[side].tile;
const walk = (side, otherwise) => ({
  on: { LOOK: [{ guard: tileTo(side), actions: act(side) }, otherwise] },
});

test.each([4, 700])('a loop after a walk down %i tiles is found from its first round', (tiles) => {
  const machine = createMachine({
    initial: 'down',
    states: {
      down: walk(S, { actions: act(N), target: 'south' }),
      south: step(S, 'north'),
      north: step(N, 'south'),
    },
  });
  const player = opened(column(tiles), machine);
  const { steps, error } = run(column(tiles), { algorithm: machine });
  expect(player.moment.value).toMatchObject({ steps, ending: { error } });
  expect(player.knownRun.value.failure.loop).toEqual({ from: tiles, to: tiles + 2, drifts: false });
  // A restored run would notice the loop sooner.
  for (const goal of [0, steps - 1, steps]) {
    player.seek(goal);
    const moment = settle(player);
    expect([moment.steps, moment.ending?.error]).toEqual([
      goal,
      goal === steps ? error : undefined,
    ]);
  }
});

test('standing still and marching off are loops too', () => {
  const still = createMachine({
    initial: 'down',
    states: { down: walk(S, { target: 'idle' }), idle: {} },
  });
  const player = opened(column(3), still);
  expect(player.knownRun.value.failure.loop).toEqual({ from: 2, to: 2, drifts: false });
  expect(stopsAt(player, '(machine)', 'idle')).toEqual([2]);

  const marcher = createMachine({
    initial: 'a',
    states: {
      a: step('lift', 'b'),
      b: step(S, 'c'),
      c: step(S, 'd'),
      d: step('place', 'e'),
      e: step(N, 'a'),
    },
  });
  const { length, failure } = opened(
    column(2),
    withGoal(marcher, () => false),
  ).knownRun.value;
  expect(failure.loop).toEqual({ from: length - 5, to: length, drifts: true });
});

test('a machine that throws in mid-run keeps its steps, and what it threw', () => {
  const fail = ({ event }) => {
    if (event.view.here.target) throw new Error('no way on');
  };
  const machine = createMachine({ initial: 'down', states: { down: walk(S, { guard: fail }) } });
  const player = opened(column(5), machine);
  expect(player.moment.value).toMatchObject({ steps: 4, ending: { outcome: 'rejected' } });
  expect(player.knownRun.value.failure.fault.message).toMatch(/in state down.*no way on/s);
  player.seek(1);
  expect(settle(player)).toMatchObject({ steps: 1, ending: undefined });
});

test('a run that the viewer has moved stays where it is when its failure is found', () => {
  const player = new Player(column(9), 'simply-connected', { maxSteps: 5 });
  player.seek(2);
  expect(settle(player).steps).toBe(2);
  expect(player.knownRun.value.failure.outcome).toBe('step-limit');
});

test('running to a state finds nested ones, those of callees, and those passed without a step', () => {
  const callee = createMachine({
    id: 'Callee',
    initial: 'starting',
    states: { starting: { always: 'moving' }, moving: step(S, 'done'), done: { type: 'final' } },
  });
  const machine = createMachine({
    id: 'Main',
    initial: 'first',
    states: {
      first: step(S, 'outer'),
      outer: {
        initial: 'glancing',
        states: {
          glancing: { on: { LOOK: [{ guard: tileTo(S), target: 'calling' }, '#Main.last'] } },
          calling: { invoke: { src: callee, onDone: 'passing' } },
          passing: { always: 'glancing' },
        },
      },
      last: step('place', 'unreached'),
      unreached: {},
    },
  });
  const player = opened(column(4), machine);
  const stops = [...statesUnder(machine)].flatMap(([id, states]) =>
    [...states].map((state) => [state, stopsAt(player, id, state)]),
  );
  expect(Object.fromEntries(stops)).toEqual({
    first: [],
    outer: [1],
    'outer.glancing': [1, 2, 3],
    'outer.calling': [2, 3],
    'outer.passing': [2, 3],
    last: [3],
    unreached: [],
    starting: [2, 3],
    moving: [2, 3],
    done: [2, 3],
  });
});

test('running to a state stops wherever real actors enter it, under the counter algorithm', () => {
  const instance = parseInstance(readFileSync(example('thin-ring'), 'utf8'));
  const entries = new Map();
  const latest = new WeakMap();
  let stepUnderWay = 0;
  const inspect = ({ type, actorRef, snapshot }) => {
    if (type !== '@xstate.snapshot' || !snapshot.machine || latest.get(actorRef) === snapshot.value)
      return;
    latest.set(actorRef, snapshot.value);
    const key = `${snapshot.machine.id} ${snapshot.value}`;
    if (stepUnderWay > 0) entries.set(key, (entries.get(key) ?? new Set()).add(stepUnderWay));
  };
  const maxSteps = 400;
  const { simulation } = startRun(instance, { algorithm: 'counter', inspect, maxSteps });
  while (!simulation.ending && ++stepUnderWay < maxSteps) simulation.advance(1);
  const player = opened(instance, 'counter', { maxSteps });
  expect(entries.size).toBeGreaterThan(10);
  for (const [key, steps] of entries) {
    const expected = [...steps].map((each) => Math.min(each, simulation.steps));
    expect(stopsAt(player, ...key.split(' ')), key).toEqual(expect.arrayContaining(expected));
  }
});

test('a run to a state that never comes can be stopped', () => {
  const player = new Player(generate({ family: 'line', tiles: 5000, seed: 1 }), 'auto');
  player.toState({ machine: 'FindSupply', state: 'absent' });
  player.tick(1);
  expect([player.search.value.status, player.playing.value]).toEqual(['running', true]);
  player.pause();
  expect([player.search.value, player.playing.value]).toEqual([undefined, false]);
});
