import { getShortestPaths } from '@xstate/graph';
import { describe, expect, test } from 'vitest';
import { audit } from '../../src/charts/audit.ts';
import { allStates, chartOf } from '../../src/charts/chart.ts';
import { toConfig } from '../../src/charts/config.ts';
import { allCases } from '../../src/engine/readers/view-classes.ts';
import {
  actionFor,
  checkPaths,
  describePath,
  describeViews,
  judgePath,
  lookTraversal,
} from '../../src/entries/testing.ts';
import { automaton, oneOf } from '../../src/index.ts';
import { DIRECTIONS } from '../../src/lattice/direction.ts';

const always = () => true;

/** Waits until `guard` holds, and then takes the steps one after another, whatever it sees. */
function member(guard, steps, parts = {}) {
  const states = steps.map((step, index) => {
    const target = `s${index + 2}`;
    const LOOK = { actions: step === 'look' ? [] : step, target };
    const state =
      step === 'call' ? { invoke: { src: 'callee', onDone: { target } } } : { on: { LOOK } };
    return [`s${index + 1}`, state];
  });
  return automaton({
    team: true,
    signal: 'mood',
    memory: { mood: oneOf('idle', 'busy', 'tired') },
    guards: { guard: ({ view }) => guard(view) },
    actions: { north: () => ({ move: 0 }), give: () => ({ handOver: 0 }) },
    ...parts,
  }).createMachine({
    id: 'Member',
    initial: 's0',
    states: {
      s0: { on: { LOOK: [{ guard: 'guard', target: 's1' }, { actions: 'wait' }] } },
      ...Object.fromEntries(states),
      [`s${steps.length + 1}`]: { type: 'final' },
    },
  });
}

const faultsOf = (machine, contract?) =>
  checkPaths(machine, contract && { contract }).reports.flatMap(({ faults }) =>
    faults.map(({ fault }) => fault),
  );

const canLift = (view) => view.here.tile && !view.carrying;
const canGive = ({ carrying, around }) => carrying && around[0].agent && !around[0].carrying;
const LOST = ['it lifts where there is no tile', 'it lifts with a tile in hand'];
const isLost = (faults) =>
  faults.length > 0 && faults.every((f) => LOST.some((l) => f.endsWith(l)));

describe('what an agent knows', () => {
  test('lasts for its turn, and waiting is no fault', () => {
    expect(checkPaths(member(canLift, ['look', 'lift'])).problems).toEqual([]);
    expect(checkPaths(member(canGive, ['look', 'give'])).problems).toEqual([]);
    const counts = member((view) => view.leads && canGive(view), ['increment', 'give'], {
      aid: 'counter',
    });
    expect(checkPaths(counts).problems).toEqual([]);
  });

  test('ends with the turn, also before the first', () => {
    expect(faultsOf(member(canLift, ['wait', 'lift']))).toSatisfy(isLost);
    expect(faultsOf(member(always, ['lift']))).toSatisfy(isLost);
    expect(faultsOf(member(canLift, ['lift', 'place']))).toEqual([
      'in s2, it places without a tile in hand',
    ]);
    expect(faultsOf(member(canGive, ['wait', 'give']))).toEqual([
      'in s2, it hands over where there is no agent',
    ]);
  });

  test('keeps its rank and its counter', () => {
    const machine = member((view) => view.leads, ['increment', 'north', 'wait', 'decrement'], {
      aid: 'counter',
    });
    expect(faultsOf(machine)).toEqual([]);
  });

  test('keeps what the contract assumes', () => {
    expect(
      faultsOf(member(always, ['wait', 'lift']), {
        assumes: { free: ({ view }) => canLift(view) },
      }),
    ).toEqual([]);
  });

  test("includes the leader's pebbles, which a follower may meet at any time", () => {
    const lifts = (leads) =>
      member((view) => view.leads === leads && canLift(view), ['lift'], { aid: 'pebbles' });
    expect(faultsOf(lifts(true))).toEqual([]);
    expect(faultsOf(lifts(false))).toEqual(['in s1, it lifts a tile with a pebble on it']);
  });

  test('passes to a callee and back, but not from one that takes itself to be alone', () => {
    const calling = (callee) => member(canLift, ['call', 'lift'], { calls: { callee } });
    const waits = (team) =>
      automaton({ team }).createMachine({
        id: 'Callee',
        initial: 'a',
        states: {
          a: { on: { LOOK: { actions: team ? [] : 'wait', target: 'b' } } },
          b: { type: 'final' },
        },
      });
    expect(faultsOf(calling(waits(true)))).toEqual([]);
    expect(faultsOf(calling(waits(false)))).toSatisfy(isLost);
  });
});

test.each([
  [({ around }) => !around[0].agent, 'give', 'none', 'hands over where there is no agent'],
  [
    (v) => v.carrying && v.around[0].carrying,
    'give',
    'none',
    'hands over when both agents carry a tile',
  ],
  [
    (v) => !v.carrying && v.around[0].agent,
    'give',
    'none',
    'hands over when neither agent carries a tile',
  ],
  [always, 'increment', 'counter', 'uses the counter, which only the leader has'],
  [(v) => v.here.tile, 'dropPebble', 'pebbles', 'uses pebbles, which only the leader has'],
])('a fault: %#', (guard, step, aid, fault) => {
  expect(faultsOf(member(guard, [step], { aid }))).toEqual([`in s1, it ${fault}`]);
});

test.each([
  ({ around }) => around[1].carrying && !around[1].agent,
  ({ around }) => !around[1].agent && around[1].carrying,
  ({ around }) => around[2].leads && !around[2].agent,
  ({ around }) => around[2].leads && around[3].leads,
  ({ around }) => around[4].pebble && !around[4].tile,
  (view) => view.around[5].leads && view.leads,
])('no impossible view is tried: %s', (guard) => {
  const machine = member(guard, [], { aid: 'pebbles' });
  expect(checkPaths(machine).problems).toContain('Member: no path reaches s1');
  expect(audit(machine).pairs).toBe(1);
});

test('a follower has a counter only if the aid is for all', () => {
  const reaches = (options) => {
    const machine = automaton({
      team: true,
      aid: 'counter',
      guards: { followerHasCounted: ({ view }) => !view.counterIsZero && !view.leads },
      ...options,
    }).createMachine({
      id: 'Counting',
      initial: 'counting',
      states: {
        counting: {
          on: { LOOK: [{ guard: 'followerHasCounted', target: 'done' }, { actions: 'increment' }] },
        },
        done: { type: 'final' },
      },
    });
    return !checkPaths(machine).problems.includes('Counting: no path reaches done');
  };
  expect([reaches({}), reaches({ aidFor: 'all' })]).toEqual([false, true]);
});

test('every possible view is in exactly one class', () => {
  const cases = allCases(member(always, []), (fresh) => {
    const { around, leads, shoved } = fresh();
    const { carrying, signal } = around[5];
    return JSON.stringify([
      carrying,
      signal,
      leads,
      shoved,
      DIRECTIONS.find((d) => around[d].leads),
    ]);
  });
  // Seven kinds of neighbour, of which six can be the leader; seven other cases of rank; seven of shoves.
  expect(cases.length).toBe((7 * 7 + 6) * 7);
  expect(new Set(cases.map(({ answer }) => answer)).size).toBe(cases.length);
});

describe('a machine that gives to a busy leader', () => {
  const guard = (v) =>
    v.shoved === 3 && canGive(v) && v.around[0].leads && v.around[0].signal === 'busy';
  const machine = member(guard, ['give']);

  test('has its neighbours described in words', () => {
    const [{ paths, signals }] = checkPaths(machine).reports;
    expect(paths.flat().map(({ views }) => describeViews(views, signals))).toContain(
      'following; shoved S; carrying; N: empty-handed leader showing busy',
    );
  });

  test('is walked by @xstate/graph', () => {
    const path = getShortestPaths(machine, lookTraversal(machine)).at(-1);
    expect(describePath(path)).toBe('s0 (look) → s1 (handOverN) → s2, with mood = idle');
    expect(path.steps[1].event.view).toSatisfy(guard);
    expect(actionFor(path.steps[1].state, path.steps[2].event)).toBe('handOverN');
    expect(judgePath(path)).toEqual({ possible: true });

    const late = member(guard, ['wait', 'give']);
    expect(judgePath(getShortestPaths(late, lookTraversal(late)).at(-1)).fault).toMatch(
      /hands over/,
    );
  });

  test('has a chart that names the signal and `wait`', () => {
    const chart = chartOf(machine);
    expect(chart.context).toEqual(['mood (signal): idle, busy, tired']);
    expect(allStates(chart)[1].transitions[1].actions).toEqual(['wait']);
    expect(toConfig(machine, 0).config.meta.signal).toBe('mood');
  });
});
