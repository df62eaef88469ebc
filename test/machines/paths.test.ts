import { createTestModel } from '@xstate/graph';
import { describe, expect, test } from 'vitest';
import { transition } from 'xstate';
import { machines } from '../../machines/catalog.ts';
import { isCaught, mutantsOf } from '../../scripts/charts/mutants.ts';
import { auditPage } from '../../scripts/charts/pages.ts';
import { allStates, chartOf } from '../../src/charts/chart.ts';
import {
  calleesOf,
  nodesUnder,
  transitionsOf,
} from '../../src/engine/program/machine-structure.ts';
import { viewFor } from '../../src/engine/readers/view-classes.ts';
import { inputsOf, judgePath, lookTraversal } from '../../src/entries/testing.ts';
import { isSupply, isTargetTile, S, turn } from '../../src/index.ts';
import { DIRECTIONS } from '../../src/lattice/direction.ts';
import { react } from '../../src/testing/reactions.ts';
import { testPaths } from '../../src/testing/test-paths.ts';
import { expectCurrent } from '../support/docs.ts';
import { IS_LONG } from '../support/long.ts';
import { walkUntilCovered, withLibraryEvents } from './paths-library.ts';

/** Sends a path's events to the machine through XState's own API, with plain views. */
function walk(machine, path) {
  let snapshot = machine.resolveState({ value: path[0].state, context: path[0].context });
  for (const { state, context, views, callee, action, nextState } of path) {
    expect([snapshot.value, snapshot.context]).toEqual([state, context]);
    const event = callee
      ? { type: `xstate.done.actor.${state}`, output: callee.output }
      : { type: 'LOOK', view: viewFor(machine, views.view, views.crowd?.view ?? 0) };
    const [next, effects] = transition(machine, snapshot, event);
    const acts = effects.flatMap(({ params }) => params?.event?.action ?? []);
    expect([next.value, acts[0]]).toEqual([nextState, action]);
    snapshot = next;
  }
}

describe.each(Object.entries(machines))('%s', (name, machine) => {
  let report;
  const search = () => {
    report ??= testPaths(machine)[0];
    return report;
  };

  // These two only wire phases together, each of which is searched by itself.
  const isSlowWiring = name === 'crew' || name === 'shuttle';

  test.runIf(IS_LONG || !isSlowWiring)('keeps its contract on paths that cover it', () => {
    const { faults, paths, passed } = search();
    expect(faults.map(({ fault }) => fault)).toEqual([]);

    const states = allStates(chartOf(machine)).slice(1);
    const steps = paths.flat();
    const label = (state, edge) => JSON.stringify([state, edge]);
    expect(
      new Set(steps.flatMap((s) => s.transitions.map((edge) => label(s.state, edge)))),
    ).toEqual(new Set(states.flatMap((s) => s.transitions.map((edge) => label(s.path, edge)))));
    expect(new Set(steps.flatMap(({ state, nextState }) => [state, nextState]))).toEqual(
      new Set(states.map(({ path }) => path)),
    );
    for (const path of paths) {
      expect(path[0].state).toBe(machine.config.initial);
      walk(machine, path);
    }
    expect(passed).toBe(true);
  });

  test('has every state reached and every transition taken by @xstate/graph', () => {
    const { paths, untaken } = walkUntilCovered(machine);
    expect(new Set(paths.map(({ state }) => state.value))).toEqual(
      new Set(Object.keys(machine.states)),
    );
    expect(untaken).toEqual([]);
  });

  if (calleesOf(machine).length > 0) return;

  test("has every transition judged sound on a possible path of the library's events", () => {
    const paths = search().paths.map((path) => withLibraryEvents(machine, path));
    expect(paths.map((path) => judgePath(path))).toEqual(paths.map(() => ({ possible: true })));
    const taken = paths.flatMap(({ steps }) =>
      steps.slice(1).flatMap(({ event }, index) => react(steps[index].state, event).taken),
    );
    expect(new Set(taken).size).toBe(nodesUnder(machine.root).flatMap(transitionsOf).length);
  });

  test('gives a test model whose every step XState takes', () => {
    const looks = lookTraversal(machine, inputsOf(machine)[0]);
    // The model compares every two paths, so a large machine is walked only in part.
    let snapshots = 0;
    const events = (snapshot) => (snapshots++ < 50 ? looks.events(snapshot) : []);
    const paths = createTestModel(machine).getShortestPaths({ ...looks, events });
    expect(paths).not.toEqual([]);
    for (const { steps } of paths) {
      const replayed = [steps[0].state];
      for (const { event } of steps.slice(1))
        replayed.push(transition(machine, replayed.at(-1), event)[0]);
      expect(replayed.map(looks.serializeState)).toEqual(
        steps.map(({ state }) => looks.serializeState(state)),
      );
    }
  });
});

// The audit needs most of what the searches above have learnt, so it is far cheaper in this file.
test("the docs carry the audit's current figures", () => {
  expectCurrent(auditPage());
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
