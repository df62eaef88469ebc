import { getShortestPaths, TestModel } from '@xstate/graph';
import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { mutantsOf } from '../../scripts/charts/mutants.ts';
import * as testing from '../../src/entries/testing.ts';
import { act, isTiled, machines, N } from '../../src/index.ts';
import { broken } from '../../src/testing/judge.ts';

const { actionFor, contractOf, coveringPaths, describePath, inputsOf, judgePath, lookTraversal } =
  testing;

const pathsOf = (machine, input?) => getShortestPaths(machine, lookTraversal(machine, input));
const judged = (machine) =>
  Object.fromEntries(pathsOf(machine).map((path) => [path.state.value, judgePath(path)]));

test.each(['hole-free/FindSupply', 'hole-free/TraverseBoundary', 'maze/TraverseColumn'])(
  'the covering paths expose each negated guard and each turned move of %s',
  (name) => {
    const contract = contractOf(machines[name]);
    const isExposed = ({ machine }) =>
      coveringPaths(machine, undefined, { contract }).some(
        (path) => judgePath(path, { contract }).fault,
      );
    const mutants = mutantsOf(machines[name]);
    expect(mutants).not.toEqual([]);
    expect(mutants.filter((each) => !isExposed(each)).map(({ change }) => change)).toEqual([]);
  },
);

test('each path has a title of its own, and views that fit what the phase assumes', () => {
  const paths = pathsOf(machines['hole-free/FindSupply'], { outside: N });
  const titles = paths.map(describePath);
  expect(titles).toContain('followingBoundary (move N) → onSupply, with outside = S');
  expect(new Set(titles).size).toBe(paths.length);
  const views = paths.flatMap(({ steps }) => steps.slice(1).map(({ event }) => event.view));
  expect(views.filter(({ here, around }) => ![here, ...around].some(isTiled))).toEqual([]);
  const { assumes } = contractOf(machines['hole-free/FindSupply']);
  const moments = paths.flatMap(({ steps }) =>
    steps.slice(1).map(({ event }, index) => ({
      view: event.view,
      context: steps[index].state.context,
      state: steps[index].state.value,
    })),
  );
  expect(Object.keys(assumes)).not.toEqual([]);
  expect(moments.flatMap((moment) => broken(assumes, moment) ?? [])).toEqual([]);
});

test('a sample has a tile in sight, unless its class has none', () => {
  const onTile = ({ event }) => event.view.here.tile;
  const besideTile = ({ event }) => event.view.around.some(({ tile }) => tile);
  const LOOK = [{ guard: onTile, target: 'on' }, { guard: besideTile, target: 'by' }, 'lost'];
  const states = { a: { on: { LOOK } }, on: {}, by: { on: { LOOK: 'any' } }, any: {}, lost: {} };
  const blind = pathsOf(createMachine({ initial: 'a', states })).filter(
    ({ steps }) => steps.length > 1 && !onTile(steps.at(-1)) && !besideTile(steps.at(-1)),
  );
  expect(blind.map(({ state }) => state.value)).toEqual(['lost']);
});

describe('a machine that invokes', () => {
  const final = { type: 'final' };
  const checking = createMachine({
    id: 'Check',
    initial: 'a',
    output: ({ event }) => event.output,
    states: {
      a: { on: { LOOK: [{ guard: ({ event }) => event.view.carrying, target: 'full' }, 'free'] } },
      full: { ...final, output: true },
      free: { ...final, output: false },
    },
  });
  const calling = (src, onDone) =>
    createMachine({
      initial: 'lifting',
      states: {
        lifting: { on: { LOOK: { actions: act('lift'), target: 'calling' } } },
        calling: { invoke: { src, onDone } },
        yes: final,
        no: final,
      },
    });
  const caller = calling(checking, [{ guard: ({ event }) => event.output, target: 'yes' }, 'no']);

  test("has an event for each of its callee's ends, of which some are impossible", () => {
    expect(judged(caller)).toMatchObject({ yes: { possible: true }, no: { possible: false } });
    expect(judged(caller).yes.fault).toBeUndefined();
    const path = pathsOf(caller).find(({ state }) => state.matches('yes'));
    expect(describePath(path)).toBe('lifting (lift) → calling (Check ends in full) → yes');
    expect(actionFor(path.steps[1].state, path.steps[2].event)).toBeUndefined();
  });

  test('gives a test model', () => {
    const paths = new TestModel(caller, lookTraversal(caller)).getShortestPaths();
    expect(paths.map(({ state }) => state.value).sort()).toEqual(['no', 'yes']);
  });

  test("is at fault for its callee's fault", () => {
    const states = { a: { on: { LOOK: { actions: act('lift'), target: 'b' } } }, b: final };
    const lifting = createMachine({ id: 'Lift', initial: 'a', states });
    expect(judged(calling(lifting, 'yes')).yes.fault).toBe(
      'in calling, it calls Lift, which in a lifts with a tile in hand',
    );
  });

  test.each([
    [{ guard: ({ event }) => !event.output, target: 'no' }, 'has no answer'],
    [{ actions: () => {} }, 'waits forever'],
  ])('is at fault if an end leads nowhere: %#', (onDone, fault) => {
    const stalling = calling(checking, onDone);
    const faults = coveringPaths(stalling).flatMap((p) => judgePath(p).fault ?? []);
    expect(faults).toEqual([expect.stringContaining(`in calling, it ${fault}`)]);
  });

  test.each(['hole-free/DeliverTile', 'depot/BuildDepot'])('%s has sound paths', (name) => {
    const paths = pathsOf(machines[name], inputsOf(machines[name])[0]);
    expect(paths.flatMap((path) => judgePath(path).fault ?? [])).toEqual([]);
    expect(paths.some((p) => p.state.status === 'done' && judgePath(p).possible)).toBe(true);
  });
});
