import { getShortestPaths } from '@xstate/graph';
import { automaton, isSupply, machines, N } from 'tilewright';
import {
  checkPaths,
  contractOf,
  coveringPaths,
  describePath,
  judgePath,
  lookTraversal,
} from 'tilewright/testing';
import { expect, test } from 'vitest';
import { faultsOf, plant, withCallee } from '../../scripts/charts/faults.ts';
import {
  machinesUnder,
  nodesUnder,
  transitionsOf,
} from '../../src/engine/program/machine-structure.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { react } from '../../src/testing/reactions.ts';

const faultsOn = (paths, options?) => paths.flatMap((path) => judgePath(path, options).fault ?? []);
const look = (...LOOK) => ({ on: { LOOK } });
const chart = (states, calls?) =>
  automaton({
    calls,
    guards: {
      onSupply: ({ view }) => isSupply(view.here),
      onTile: ({ view }) => view.here.tile,
      carrying: ({ view }) => view.carrying,
      tileToNorth: ({ view }) => view.around[N].tile,
    },
    actions: { goNorth: () => ({ move: N }) },
  }).createMachine({
    id: 'Own',
    initial: Object.keys(states)[0],
    states: { ...states, done: { type: 'final' } },
  });

test('a fault on a transition that leads to no new state is found, which shortest paths miss', () => {
  const north = { guard: 'tileToNorth', actions: 'goNorth' };
  const broken = chart({
    searching: look({ guard: 'onSupply', actions: 'lift', target: 'leaving' }, north, {
      target: 'done',
    }),
    leaving: look({ ...north, target: 'carrying' }, { actions: 'place', target: 'done' }),
    carrying: look(north, { guard: 'onTile', actions: 'lift' }),
  });
  expect(faultsOn(getShortestPaths(broken, lookTraversal(broken)))).toEqual([]);
  expect(faultsOn(coveringPaths(broken))).toContain('in carrying, it lifts with a tile in hand');
});

test('a fault is found although the shortest way to it is impossible', () => {
  const broken = chart({
    starting: look({ guard: 'carrying', target: 'ending' }, { actions: 'lift', target: 'leaving' }),
    leaving: look({ actions: 'goNorth', target: 'ending' }),
    ending: look({ actions: 'lift', target: 'done' }),
  });
  const paths = coveringPaths(broken);
  expect(faultsOn(paths)).toEqual(['in ending, it lifts with a tile in hand']);
  expect(paths.filter((path) => !judgePath(path).possible).map(describePath)).toEqual([
    'starting (look) → ending',
  ]);
});

test('a fault is found in a callee that never ends', () => {
  const Lift = chart({ lifting: look({ actions: 'lift' }) });
  const caller = chart(
    { calling: { invoke: { src: 'Lift', onDone: { target: 'done' } } } },
    { Lift },
  );
  expect(faultsOn(coveringPaths(caller))).toEqual([
    expect.stringContaining('lifts with a tile in hand'),
  ]);
});

test('a machine that starts at its end has one path', () => {
  expect(coveringPaths(chart({ done: {} })).map(describePath)).toEqual(['done']);
});

test.each([
  'hole-free/FindBoundary',
  'depot/BuildDepot',
  'formation/FindOverhang',
  'crew/TakeRole',
])('the paths of %s are sound, and XState takes every transition on them', (name) => {
  const paths = coveringPaths(machines[name]);
  expect(paths.map((path) => judgePath(path))).toEqual(paths.map(() => ({ possible: true })));
  const taken = paths.flatMap(({ steps }) =>
    steps.slice(1).flatMap(({ event }, index) => react(steps[index].state, event).taken),
  );
  const all = nodesUnder(machines[name].root).flatMap(transitionsOf);
  expect(all.length).toBeGreaterThan(1);
  expect(all.filter((transition) => !taken.includes(transition))).toEqual([]);
});

test('an input is where every path starts, and a wrong one is named', () => {
  const phase = machines['hole-free/FindSupply'];
  const starts = coveringPaths(phase, { outside: 4 }).map(({ steps }) => steps[0].state.context);
  expect(new Set(starts.map(({ outside }) => outside))).toEqual(new Set([4]));
  expect(() => coveringPaths(phase, { outside: 'N' })).toThrow(/input of FindSupply: outside/);
});

test.each(['depot/BuildLine', 'depot/BuildDepot'])(
  'the paths show a planted fault of %s exactly if checkPaths does',
  (name) => {
    const options = { contract: contractOf(machines[name]) };
    const planted = faultsOf(machines[name], new Random(1)).map((fault) =>
      plant(machines[name], fault),
    );
    const shown = planted.map(
      (each) => faultsOn(coveringPaths(each, undefined, options), options).length > 0,
    );
    expect(new Set(shown)).toEqual(new Set([true, false]));
    expect(shown).toEqual(
      planted.map((each) => checkPaths(each, options).reports[0].faults.length > 0),
    );
  },
);

test('a planted fault reaches every algorithm that calls the phase', () => {
  const phase = machines['depot/BuildLine'];
  const planted = plant(phase, faultsOf(phase, new Random(1))[0]);
  const under = machinesUnder(withCallee(machines.unaided, phase, planted));
  expect([under.includes(planted), under.includes(phase)]).toEqual([true, false]);
});
