import { allInstances, automaton, flag, generate, machines, replay, run } from 'tilewright';
import { render } from 'tilewright/render';
import { verify } from 'tilewright/testing';
import { describe, expect, test } from 'vitest';
import * as liner from '../../examples/machines/liner.ts';
import { Grid } from '../../src/environment/grid.ts';
import { neighbour } from '../../src/lattice/node.ts';

const ENGINES = ['table', 'xstate'];
const blob = generate({ family: 'blob', tiles: 30, seed: 1 });
const column = [0, 2, 4].map((y) => [0, y]);
const claiming = (invariants, machine = machines.shuttle) => ({ default: machine, invariants });

/** Each configuration of a recorded run, worked out from its letters alone. */
function* momentsOf({ tiles, agent }, actions) {
  let now = { tiles: tiles.map(String), agent, carrying: false };
  yield now;
  for (const letter of actions) {
    const here = String(now.agent);
    if (letter === 'L')
      now = { ...now, tiles: now.tiles.filter((t) => t !== here), carrying: true };
    else if (letter === 'P') now = { ...now, tiles: [...now.tiles, here], carrying: false };
    else now = { ...now, agent: neighbour(now.agent, Number(letter)) };
    yield now;
  }
}

describe.each(ENGINES)('an invariant on the %s engine', (engine) => {
  test('sees the start and every step, with the phase that took it', () => {
    const seen = [];
    const phases = {};
    const note = ({ tiles, agent, carrying }, { start, phase }) => {
      seen.push({ tiles: tiles.map(String).sort(), agent, carrying });
      phases[phase] = (phases[phase] ?? 0) + 1;
      return start.tiles.length === 30;
    };
    const result = run(blob, { algorithm: claiming({ note }), engine, actions: true });
    const expected = [...momentsOf(blob, result.actions)];
    expect(result.outcome).toBe('solved');
    expect(seen).toEqual(expected.map((now) => ({ ...now, tiles: now.tiles.toSorted() })));
    expect(phases).toEqual({ ...result.phases, undefined: 1 });
  });

  test('that is false for one step in the middle is caught at that step', () => {
    const { actions } = run(blob, { algorithm: 'shuttle', actions: true });
    const texts = [...momentsOf(blob, actions)].map(
      (now) => `${now.tiles.toSorted()} ${now.agent}`,
    );
    const step = texts.findIndex(
      (text, i) => i > texts.length / 2 && texts.lastIndexOf(text) === texts.indexOf(text),
    );
    const planted = ({ tiles, agent }) => `${tiles.map(String).sort()} ${agent}` !== texts[step];
    const result = run(blob, { algorithm: claiming({ always: () => true, planted }), engine });
    expect(step).toBeGreaterThan(100);
    expect(result).toMatchObject({ outcome: 'illegal-move', invariant: 'planted', steps: step });
    expect(result.error).toMatch(
      RegExp(`^the invariant "planted" is false after step ${step}, at .* in \\w+$`),
    );
  });

  test('outranks a goal that the same step meets, or that the start meets', () => {
    const unsolved = ({ tiles, target }) => `${tiles.toSorted()}` !== `${target.toSorted()}`;
    const algorithm = claiming({ unsolved }, machines['simply-connected']);
    const { steps } = run(blob, { algorithm: 'simply-connected' });
    expect(run(blob, { algorithm, engine })).toMatchObject({ invariant: 'unsolved', steps });
    expect(
      run({ ...blob, tiles: blob.target, agent: blob.target[0] }, { algorithm, engine }).error,
    ).toBe('the invariant "unsolved" is false at the start');
  });
});

test('its failures up to five tiles are those that the recorded runs show', async () => {
  const isOff = ({ tiles, agent, carrying }) =>
    carrying && agent[0] > 1 && !tiles.map(String).includes(String(agent));
  const algorithm = claiming({ near: (now) => !isOff(now) }, machines['form-line']);
  const shapes = [1, 2, 3, 4, 5].flatMap((size) => [...allInstances(size, { bare: true })]);
  const expected = shapes.filter((shape) =>
    [...momentsOf(shape, run(shape, { algorithm: 'form-line', actions: true }).actions)].some(
      isOff,
    ),
  );
  const { instances, failures, failure } = await verify({ algorithm, exhaustive: 5 });
  expect([instances, failures]).toEqual([shapes.length, expected.length]);
  expect(failures).toBeGreaterThan(0);
  expect(failures).toBeLessThan(instances);
  expect(run(failure.instance, { algorithm })).toMatchObject({
    invariant: 'near',
    error: failure.error,
  });
});

test('the tiles are listed only for a predicate that reads them, and only in time', () => {
  const { nodesWith } = Grid.prototype;
  let [lists, kept] = [0, undefined];
  Grid.prototype.nodesWith = function (bit) {
    lists++;
    return nodesWith.call(this, bit);
  };
  try {
    const keep = (configuration) => {
      kept = configuration;
      return configuration.counter === 0;
    };
    run(blob, { algorithm: claiming({ keep }) });
    expect(lists).toBe(0);
    const { steps } = run(blob, {
      algorithm: claiming({ reads: ({ tiles }) => tiles.length > 0 }),
    });
    expect(lists).toBe(steps + 1);
  } finally {
    Grid.prototype.nodesWith = nodesWith;
  }
  expect(() => kept.tiles).toThrow('after the run has gone on');
});

test('a signal that is wrong in one order of turns alone is found, and its failure stands alone', async () => {
  const blinker = automaton({
    team: true,
    signal: 'lit',
    memory: { lit: flag },
    actions: { light: () => ({ lit: true }), dim: () => ({ lit: false }) },
  }).createMachine({
    id: 'Blinker',
    initial: 'dark',
    states: {
      dark: { on: { LOOK: { actions: 'wait', target: 'ready' } } },
      ready: { on: { LOOK: { actions: ['light', 'wait'], target: 'lit' } } },
      lit: { on: { LOOK: { actions: 'dim', target: 'done' } } },
      done: { type: 'final' },
    },
  });
  const invariants = { 'one light at most': ({ signals }) => signals.filter(Boolean).length < 2 };
  const algorithm = { default: blinker, goal: () => true, invariants };
  const { failure } = await verify({ algorithm, exhaustive: 2, agents: 2, everySchedule: true });
  expect(failure).toMatchObject({
    invariant: 'one light at most',
    instance: { schedule: [0, 0, 1, 1] },
  });
  for (const engine of ENGINES) {
    expect(run(failure.instance, { algorithm, engine }).error).toBe(failure.error);
    const inTurn = { ...failure.instance, schedule: [0, 0, 0, 1, 1, 1] };
    expect(run(inTurn, { algorithm, engine }).outcome).toBe('solved');
  }
});

test.each([
  [{ invariants: [() => true] }, 'invariants must be an object from claims to functions'],
  [
    { invariants: new Map([['a', () => true]]) },
    'invariants must be an object from claims to functions',
  ],
  [{ invariants: { a: true } }, 'the invariant "a" must be a function'],
  [{ invariants: { a: () => {} } }, 'the invariant "a" must return true or false'],
  [{ invariants: { a: async () => true } }, 'the invariant "a" must return true or false'],
  [{ invariants: { a: ({ nothing }) => nothing.at(0) } }, 'the invariant "a" throws'],
  [{ admits: true }, 'admits must be a function'],
  [{ admits: () => 1 }, 'admits must return true or false'],
  [{ admits: () => false }, 'Shuttle is not meant for this instance'],
])('a module with %o is refused', (claims, message) => {
  expect(() => run(blob, { algorithm: { default: machines.shuttle, ...claims } })).toThrow(message);
});

test('verify skips what is not admitted, and shrinks within what is', async () => {
  const admits = ({ tiles }) => tiles.length >= 4;
  const algorithm = {
    ...claiming({ empty: ({ carrying }) => !carrying }, machines['form-line']),
    admits,
  };
  const small = [1, 2, 3].flatMap((size) => [...allInstances(size, { bare: true })]);
  expect((await verify({ algorithm, exhaustive: 4 })).skipped).toBe(small.length);
  const { failure } = await verify({ algorithm, random: 20, maxTiles: 20 });
  expect(failure.instance.tiles).toHaveLength(4);
  expect(await verify({ algorithm, exhaustive: 3 })).toMatchObject({ passed: false, failures: 0 });
});

test('a whole module keeps its goal in run, replay, render and verify', async () => {
  const shape = { tiles: [...column, [-1, 1]], agent: [0, 0] };
  expect(() => run(shape, { algorithm: liner.default })).toThrow('bare shape');
  const result = run(shape, { algorithm: liner, actions: true });
  expect(result).toMatchObject({ outcome: 'solved', goal: 'own' });
  expect(replay(shape, { actions: result.actions }, liner).solved).toBe(true);
  expect(
    await render({ ...shape, target: [] }, 'svg', { algorithm: liner, step: 'end', caption: true }),
  ).toContain('solved');
  expect((await verify({ algorithm: liner, exhaustive: 2 })).passed).toBe(true);
});

test('a module that is changed between runs is read again', () => {
  const algorithm = claiming({ claim: () => true });
  expect(run(blob, { algorithm }).outcome).toBe('solved');
  algorithm.invariants.claim = () => false;
  expect(run(blob, { algorithm }).invariant).toBe('claim');
});
