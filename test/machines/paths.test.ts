import { describe, expect, test } from 'vitest';
import { transition } from 'xstate';
import { machines } from '../../machines/catalog.ts';
import { isCaught, mutantsOf } from '../../scripts/charts/mutants.ts';
import { allStates, chartOf } from '../../src/charts/chart.ts';
import { isSupply, isTargetTile, S, turn } from '../../src/index.ts';
import { DIRECTIONS } from '../../src/lattice/direction.ts';
import { decodeView } from '../../src/lattice/view-code.ts';
import { testPaths } from '../../src/testing/test-paths.ts';

/** Sends a path's events to the machine through XState's own API, with plain views. */
function walk(machine, path) {
  let snapshot = machine.resolveState({ value: path[0].state, context: path[0].context });
  for (const { state, context, views, callee, action, nextState } of path) {
    expect([snapshot.value, snapshot.context]).toEqual([state, context]);
    const event = callee
      ? { type: `xstate.done.actor.${state}`, output: callee.output }
      : { type: 'LOOK', view: decodeView(views.view) };
    const [next, effects] = transition(machine, snapshot, event);
    const acts = effects.flatMap(({ params }) => params?.event?.action ?? []);
    expect([next.value, acts[0]]).toEqual([nextState, action]);
    snapshot = next;
  }
}

test.each(Object.keys(machines))('%s keeps its contract on paths that cover it', (name) => {
  const machine = machines[name];
  const [{ faults, paths, passed }] = testPaths(machine);
  expect(faults.map(({ fault }) => fault)).toEqual([]);

  const states = allStates(chartOf(machine)).slice(1);
  const steps = paths.flat();
  const label = (state, edge) => JSON.stringify([state, edge]);
  expect(new Set(steps.flatMap((s) => s.transitions.map((edge) => label(s.state, edge))))).toEqual(
    new Set(states.flatMap((s) => s.transitions.map((edge) => label(s.path, edge)))),
  );
  expect(new Set(steps.flatMap(({ state, nextState }) => [state, nextState]))).toEqual(
    new Set(states.map(({ path }) => path)),
  );
  for (const path of paths) {
    expect(path[0].state).toBe(machine.config.initial);
    walk(machine, path);
  }
  expect(passed).toBe(true);
});

describe('a machine that is changed on purpose', () => {
  const sample = [
    'hole-free/FindBoundary',
    'hole-free/FindSupply',
    'hole-free/ShiftRow',
    'hole-free/ReturnToTarget',
    'hole-free/DeliverTile',
    'hole-free/TraverseColumn',
    'hole-free/TraverseBoundary',
    'depot/BuildLine',
    'depot/MoveLineSouth',
    'depot/LiftDepotTile',
    'depot/ReturnToDepot',
    'maze/TraverseColumn',
    'maze/TraverseBoundary',
  ];

  test.each(sample)('fails for each negated guard and each turned move of %s', (name) => {
    const original = machines[name];
    expect(isCaught(original, original.provide({}))).toBe(false);
    const mutants = mutantsOf(original);
    expect(mutants).not.toEqual([]);
    const missed = mutants.filter(({ machine }) => !isCaught(original, machine));
    expect(missed.map(({ change }) => change)).toEqual([]);
  });

  test.each([
    [
      'hole-free/FindSupply',
      'supplyIsAdjacent',
      (view) => DIRECTIONS.some((d) => d !== S && isSupply(view.around[d])),
    ],
    ['hole-free/TraverseColumn', 'columnGoesOn', (view, { column }) => view.around[column].tile],
    ['hole-free/ShiftRow', 'rowGoesOn', (view, { outside }) => view.around[turn(outside, 1)].tile],
    ['maze/ReturnSouth', 'columnGoesOn', (view) => view.around[S].tile],
    ['maze/TraverseColumn', 'atPit', (view) => isTargetTile(view.around[1])],
  ])('fails when %s has a slightly wrong %s', (name, guard, holds) => {
    const guards = { [guard]: ({ event, context }) => holds(event.view, context) };
    expect(isCaught(machines[name], machines[name].provide({ guards }))).toBe(true);
  });
});
