import { getShortestPaths } from '@xstate/graph';
import { describe, expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import { lookTraversal } from '../../src/entries/testing.ts';
import { World } from '../../src/environment/world.ts';
import { act, automaton, generate, machines, N } from '../../src/index.ts';
import { DIRECTIONS } from '../../src/lattice/direction.ts';
import { VIEW_CODES } from '../../src/lattice/view-code.ts';
import { describeViews } from '../../src/testing/describe-views.ts';
import { after, blank, learn } from '../../src/testing/knowledge.ts';
import { testPaths } from '../../src/testing/test-paths.ts';

/** A machine that takes these actions one after another, whatever it sees. */
function doing(actions, aid = 'none') {
  const states = actions.map((action, i) => [
    `s${i}`,
    { on: { LOOK: { actions: action, target: `s${i + 1}` } } },
  ]);
  return automaton({
    aid,
    actions: { north: () => ({ move: N }), south: () => ({ move: 3 }) },
  }).createMachine({
    id: 'Doing',
    initial: 's0',
    states: { ...Object.fromEntries(states), [`s${actions.length}`]: { type: 'final' } },
  });
}

const faultsOf = (machine, options?) =>
  testPaths(machine, options).flatMap(({ faults }) => faults.map(({ fault }) => fault));

describe('an action that the view may forbid is a fault', () => {
  test.each([
    [['lift', 'lift'], 'none', 'in s1, it lifts with a tile in hand'],
    [['north', 'lift'], 'none', 'in s1, it lifts where there is no tile'],
    [['place'], 'none', 'in s0, it places without a tile in hand'],
    [['lift', 'north', 'place'], 'none', 'in s2, it places on a tile'],
    [['dropPebble', 'lift'], 'pebbles', 'in s1, it lifts a tile with a pebble on it'],
    [['dropPebble', 'dropPebble'], 'pebbles', 'in s1, it drops a pebble on a pebble'],
    [['takePebble'], 'pebbles', 'in s0, it takes a pebble where there is none'],
    [['decrement'], 'counter', 'in s0, it decrements the counter at zero'],
    [['increment'], 'none', 'in s0, it uses a counter that it does not declare'],
    [['dropPebble'], 'counter', 'in s0, it uses pebbles that it does not declare'],
  ])('%j with %s', (actions, aid, fault) => {
    expect(faultsOf(doing(actions, aid))).toEqual([fault]);
  });

  test('but not one that the path has made safe', () => {
    expect(faultsOf(doing(['lift', 'north', 'south', 'place']))).toEqual([]);
    expect(faultsOf(doing(['increment', 'north', 'decrement'], 'counter'))).toEqual([]);
  });

  test('nor one that an assumption makes safe', () => {
    const entry = { 'empty-handed': ({ view }) => !view.carrying };
    const assumes = { 'on a tile': ({ state, view }) => state === 's2' || view.here.tile };
    expect(faultsOf(doing(['north', 'lift']), { contract: { entry, assumes } })).toEqual([]);
  });
});

const looking = (transitions, more = {}) =>
  createMachine({
    id: 'Plain',
    initial: 'a',
    states: { a: { on: { LOOK: transitions } }, end: { type: 'final' }, ...more },
  });
const onTarget = ({ event }) => event.view.here.target;

test('a view without an answer is a fault, whose path ends in that view', () => {
  const [{ faults, passed }] = testPaths(looking({ guard: onTarget, target: 'end' }));
  expect(passed).toBe(false);
  expect(faults.map(({ fault, path }) => [fault, describeViews(path.at(-1).views)])).toEqual([
    ['in a, it has no answer', 'empty-handed; here: supply'],
  ]);
});

test('an answer that changes nothing is a fault', () => {
  expect(faultsOf(looking([{ guard: onTarget, target: 'end' }, { target: 'a' }]))).toEqual([
    'in a, it does nothing, and so will see the same forever',
  ]);
});

test('a machine that answers differently when it is asked again fails', () => {
  let calls = 0;
  const fickle = looking([
    { guard: () => calls++ === 0, actions: act(0), target: 'end' },
    { actions: act(1), target: 'end' },
  ]);
  expect(faultsOf(fickle)).toEqual(['in a, it answers one view in two ways']);
});

test('what cannot be reached is named', () => {
  const shadowed = looking([{ target: 'end' }, { guard: onTarget, target: 'b' }], {
    b: { type: 'final' },
  });
  expect(testPaths(shadowed)[0]).toMatchObject({
    passed: false,
    states: { total: 3, missed: ['b'] },
    transitions: { total: 2, missed: ['a on LOOK [onTarget] to b'] },
  });
});

test('nested states and eventless transitions are covered', () => {
  const nested = looking(
    { target: 'outer' },
    { outer: { initial: 'inner', states: { inner: { always: '#Plain.end' } } } },
  );
  expect(testPaths(nested)[0]).toMatchObject({
    passed: true,
    states: { total: 4, missed: [] },
    transitions: { total: 2, missed: [] },
  });
});

test("a fault is found however late it comes in a machine of one's own", () => {
  const count = assign({ steps: ({ context }) => context.steps + 1 });
  const late = createMachine({
    id: 'Late',
    context: { steps: 0 },
    on: {
      LOOK: [
        { guard: ({ context }) => context.steps === 0, actions: [count, act('lift')] },
        { guard: ({ context }) => context.steps < 700, actions: [count, act(0)] },
      ],
    },
  });
  expect(faultsOf(late)).toEqual(['in Late, it has no answer']);
});

const calling = (Callee) =>
  automaton({ calls: { Callee } }).createMachine({
    id: 'Caller',
    initial: 'calling',
    states: {
      calling: { invoke: { src: 'Callee', onDone: { target: 'end' } } },
      end: { type: 'final' },
    },
  });

test("a call must be able to meet the phase's contract", () => {
  expect(faultsOf(calling(machines['hole-free/DeliverTile']))).toEqual([
    'in calling, it calls DeliverTile where it must not start',
  ]);
});

test("a callee of one's own is tested from where it is called", () => {
  expect(faultsOf(calling(doing(['lift'])))).toEqual([]);
  expect(faultsOf(calling(doing(['place'])))).toEqual(['in s0, it places without a tile in hand']);
});

test('what is known after a move is what the world then shows, of four nodes', () => {
  const instance = generate({ family: 'porous', tiles: 40, seed: 1 });
  for (const agent of instance.tiles) {
    for (const move of DIRECTIONS) {
      const world = new World({ ...instance, agent });
      const seen = learn(blank(0, false), {
        mask: VIEW_CODES - 1,
        view: world.look(world.leader, 0),
      });
      const { mask, view } = after(seen, move);
      world.apply(world.leader, move);
      expect(world.look(world.leader, 0) & mask).toBe(view);
      expect(mask.toString(2).replaceAll('0', '')).toHaveLength(4 * 2 + 3);
    }
  }
});

describe('eventless transitions before the first look are covered', () => {
  const hurried = createMachine({
    id: 'Hurried',
    initial: 'i',
    states: { i: { always: 'a' }, a: { on: { LOOK: 'e' } }, e: { type: 'final' } },
  });

  test('in the machine itself, and in a callee', () => {
    expect(testPaths(hurried).map(({ passed }) => passed)).toEqual([true]);
    expect(testPaths(calling(hurried)).map(({ passed }) => passed)).toEqual([true, true]);
    expect(testPaths(calling(calling(hurried))).map(({ passed }) => passed)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('but not one whose guard never holds', () => {
    const always = [{ guard: () => false, target: 'b' }, { target: 'a' }];
    const machine = createMachine({
      ...hurried.config,
      states: { ...hurried.config.states, i: { always }, b: { type: 'final' } },
    });
    expect(testPaths(machine)[0].states.missed).toEqual(['b']);
  });
});

test('a view that is kept in the context is a value', () => {
  const wasOnTarget = ({ context }) => context.seen.target;
  const keeping = createMachine({
    context: { seen: null },
    initial: 'a',
    states: {
      a: {
        on: { LOOK: { actions: assign({ seen: ({ event }) => event.view.here }), target: 'b' } },
      },
      b: { on: { LOOK: [{ guard: wasOnTarget, target: 'yes' }, { target: 'no' }] } },
      yes: { type: 'final' },
      no: { type: 'final' },
    },
  });
  expect(testPaths(keeping)[0]).toMatchObject({ passed: true, faults: [] });
  const ends = getShortestPaths(keeping, lookTraversal(keeping)).map(({ state }) => state.value);
  expect(new Set(ends)).toEqual(new Set(['a', 'b', 'yes', 'no']));
});

test('staying in a state whose callee has ended is a fault', () => {
  const stalling = createMachine({
    initial: 'a',
    states: {
      a: { invoke: { src: doing(['lift']), onDone: {} }, on: { LOOK: { actions: act(0) } } },
    },
  });
  expect(faultsOf(stalling)).toEqual([expect.stringMatching(/^in a, it waits forever/)]);
});

test('calls and returns that never come to a look are a fault', () => {
  const spinning = createMachine({
    id: 'Spinning',
    initial: 'a',
    states: {
      a: { invoke: { src: doing([]), onDone: 'b' } },
      b: { invoke: { src: doing([]), onDone: 'a' } },
    },
  });
  expect(faultsOf(spinning)).toEqual(['in a, it calls and returns forever without looking']);
  expect(faultsOf(calling(doing([])))).toEqual([]);
});
