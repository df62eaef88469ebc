import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  act,
  automaton,
  direction,
  generate,
  machines,
  N,
  run,
  runPhase,
  S,
  tileArcs,
  withGoal,
} from 'tilewright';
import { describe, expect, test } from 'vitest';
import { assign, createMachine, setup } from 'xstate';
import { startRun } from '../../src/algorithms/run.ts';
import { ROOT, scratchFolder } from '../support/cli.ts';
import { line, solver } from './tricky-machines.ts';

// Nothing that one machine or run does may change another, or pass for success.

const blob = generate({ family: 'blob', tiles: 30, seed: 2 });
const column = { tiles: Array.from({ length: 20 }, (_, i) => [0, 2 * i]), agent: [0, 0] };
const withoutSeconds = ({ seconds: _, ...result }) => result;

/** Steps south and halts if the guard holds, and else halts at once. */
const decider = (parts, create = automaton) =>
  create({ actions: { south: () => ({ move: S }) }, ...parts }).createMachine({
    id: 'Decider',
    initial: 'a',
    states: {
      a: { on: { LOOK: [{ guard: 'goes', actions: 'south', target: 'b' }, { target: 'b' }] } },
      b: { type: 'final' },
    },
  });

/** Takes the column's top tile to its bottom, again and again. */
const worm = automaton({
  guards: { tileToNorth: ({ view }) => view.around[N].tile, onTile: ({ view }) => view.here.tile },
  actions: { north: () => ({ move: N }), south: () => ({ move: S }) },
}).createMachine({
  id: 'Worm',
  initial: 'climbing',
  states: {
    climbing: {
      on: {
        LOOK: [
          { guard: 'tileToNorth', actions: 'north' },
          { actions: 'lift', target: 'leaving' },
        ],
      },
    },
    leaving: { on: { LOOK: { actions: 'south', target: 'carrying' } } },
    carrying: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'south' },
          { actions: 'place', target: 'climbing' },
        ],
      },
    },
  },
});
const isSouthBy =
  (nodes) =>
  ({ tiles }) =>
    tiles.every(([, y]) => y >= 2 * nodes);

describe.each(['table', 'xstate'])('the %s engine', (engine) => {
  const runOnLine = (algorithm) => run(line, { algorithm, engine, actions: true });

  test.each([
    ['provide', (machine) => machine.provide({})],
    ['its config', (machine) => createMachine({ ...machine.config }, machine.implementations)],
    ['setup', (machine) => setup(machine.implementations).createMachine(machine.config)],
  ])('a copy made from %s keeps its goal and its aid', (_, copy) => {
    expect(runOnLine(copy(withGoal(solver(), () => false))).outcome).toBe('halted-unsolved');
    expect(run(blob, { algorithm: copy(machines['form-line']), engine, maxSteps: 0 }).goal).toBe(
      'line',
    );
    expect(runOnLine(copy(machines.pebbles))).toMatchObject({ aid: 'pebbles', outcome: 'solved' });
  });

  test.each([
    ['turns its neighbours', ({ around }) => around.push(around.shift()) && around[2].tile],
    ['overwrites it', (view) => Object.assign(view.around[N], { tile: true }).tile],
    ['clones it', (view) => structuredClone(view).around[S].tile],
    ['spreads it', (view) => ({ ...view.around[S] }).tile],
    ['empties its arcs', (view) => tileArcs(view).some((arc) => arc.splice(0).length > 0)],
  ])('a guard that takes the view and %s works, and affects no other machine', (_, holds) => {
    const before = run(blob, { algorithm: machines['simply-connected'].provide({}) });
    expect(runOnLine(decider({ guards: { goes: ({ view }) => holds(view) } })).actions).toBe('3');
    const after = run(blob, { algorithm: machines['simply-connected'].provide({}) });
    expect(withoutSeconds(after)).toEqual(withoutSeconds(before));
  });

  test('what is done to the parts later does not reach the machine', () => {
    const parts = { guards: { goes: () => true } };
    const machine = decider(parts);
    parts.guards.goes = () => false;
    expect(runOnLine(machine).actions).toBe('3');
  });

  test('an implementation that is replaced between two runs is asked afresh', () => {
    const machine = decider({ guards: { goes: () => true } });
    expect(runOnLine(machine).actions).toBe('3');
    machine.implementations.guards.goes = () => false;
    expect(runOnLine(machine).actions).toBe('');
  });

  test('a callee sees its input in its first event', () => {
    const calling = (id, Callee, input) =>
      automaton({ calls: { Callee } }).createMachine({
        id,
        initial: 'a',
        states: {
          a: { invoke: { src: 'Callee', input, onDone: { target: 'b' } } },
          b: { type: 'final' },
        },
      });
    const step = decider({
      memory: { way: direction },
      input: ['way'],
      guards: { goes: ({ context }) => context.way === S },
    });
    const middle = calling('Middle', step, ({ event }) => ({ way: event.input.heading }));
    expect(runOnLine(calling('Top', middle, () => ({ heading: S }))).actions).toBe('3');
  });

  test("a caller that changes its callee's output changes only its own copy", () => {
    const callee = solver({}, { output: () => ({ count: 0 }) });
    const count = assign({ seen: ({ event }) => ++event.output.count });
    const caller = createMachine({
      initial: 'a',
      states: {
        a: { invoke: { src: callee, onDone: { actions: count, target: 'b' } } },
        b: { type: 'final' },
      },
      output: ({ context }) => context.seen,
    });
    expect(runPhase(caller, line, undefined, { engine }).output).toBe(1);
    runPhase(callee, line, undefined, { engine }).output.count++;
    expect(runPhase(callee, line, undefined, { engine }).output).toEqual({ count: 0 });
  });

  test.each([
    ['Math.random', () => Math.random()],
    ['Date', () => Date.now()],
    ['Date', () => new Date()],
    ['performance.now', () => performance.now()],
    ['process.hrtime', () => process.hrtime.bigint()],
    ['crypto', () => crypto.randomUUID()],
  ])('refuses a machine that asks %s, but not a function that only watches', (name, ask) => {
    const refusal = `uses ${name} in state`;
    expect(() => runOnLine(decider({ guards: { goes: () => ask() < 0 } }))).toThrow(refusal);
    const leaving = (more) =>
      solver({ leaving: { on: { LOOK: { target: 'arriving', ...more } } } });
    expect(() => runOnLine(leaving({ guard: () => ask() < 0 }))).toThrow(refusal);
    expect(runOnLine(leaving({ actions: [ask, act(S)] })).outcome).toBe('solved');
  });

  test('a loop of a machine of its own says what it assumes', () => {
    let looks = 0;
    const patient = solver({ leaving: { on: { LOOK: { guard: () => ++looks > 1e9 } } } });
    expect(runOnLine(patient)).toMatchObject({
      outcome: 'looping',
      error: expect.stringMatching(/assumes that guards and actions depend on the view/),
    });
  });
});

test('a goal survives the way into a second installed copy of the package', async () => {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true });
  cpSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const other = await import(pathToFileURL(join(folder, 'dist/index.js')).href);
  expect(other.run).not.toBe(run);
  const algorithm = other.withGoal(solver(), () => false).provide({});
  expect(run(line, { algorithm }).outcome).toBe('halted-unsolved');
  expect(run(blob, { algorithm: other.machines['form-line'] })).toMatchObject({
    goal: 'line',
    outcome: 'solved',
  });
});

test('a goal cannot move the target', () => {
  const isMet = ({ target }) => target.every((node) => node.fill(0)) && false;
  const instance = structuredClone(line);
  run(instance, { algorithm: withGoal(solver(), { isMet, needsTarget: true }) });
  expect(instance).toEqual(line);
});

test('a shape may travel 8n nodes to its goal, and the verdict on a longer way says what it assumes', () => {
  const toward = (nodes) => run(column, { algorithm: withGoal(worm, isSouthBy(nodes)) });
  expect(toward(8 * 20).outcome).toBe('solved');
  expect(toward(20 * 20).error).toMatch(
    /moves the tiles away forever.*the goal is not met further out/,
  );
});

test('a run inside a goal leaves the outer run as it was', () => {
  const nesting = (now) => run(blob, { actions: true }).outcome === 'solved' && isSouthBy(20)(now);
  const [plain, nested] = [isSouthBy(20), nesting].map((goal) =>
    withoutSeconds(run(column, { algorithm: withGoal(worm, goal), actions: true })),
  );
  expect(nested).toEqual(plain);
});

test('runs that take turns give what they give alone', () => {
  const options = ['shuttle', 'shuttle', 'counter'].map((algorithm) => ({
    algorithm,
    actions: true,
  }));
  const runs = options.map((each) => startRun(blob, each));
  while (runs.map((each, index) => each.advance(3 + index)).includes(undefined));
  expect(runs.map((each) => withoutSeconds(each.finish()))).toEqual(
    options.map((each) => withoutSeconds(run(blob, each))),
  );
});

test('a misspelt option is refused', () => {
  expect(() => run(line, { maxsteps: 3 })).toThrow(/"maxsteps" is not one of .*maxSteps/);
  expect(() => runPhase(solver(), line, undefined, { action: true })).toThrow(
    /"action" is not one/,
  );
});
