import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { act, machines, parseInstance, replay, run, S, withGoal } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { allShapes } from '../../src/instances/enumerate.ts';
import { isBlock, isLine, isTree, isTriangle } from '../../src/lattice/forms.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { example, jsonLines, ROOT, scratchFolder, tilewright } from '../support/cli.ts';

const LINER = join(ROOT, 'examples/machines/liner.ts');
const hook = {
  tiles: [
    [0, 0],
    [1, 1],
    [1, 3],
  ],
  agent: [0, 0],
};

/** Takes these actions, and then halts or else stands still. */
const scripted = (actions, halts = true) =>
  createMachine({
    id: 'Scripted',
    initial: '0',
    states: {
      ...actions.map((action, i) => ({
        on: { LOOK: { actions: act(action), target: `${i + 1}` } },
      })),
      [actions.length]: halts ? { type: 'final' } : {},
    },
  });

test('the shapes of four tiles have one line and triangle, and eight blocks', () => {
  const count = (isFormed) => allShapes(4).filter((nodes) => isFormed(new Shape(nodes))).length;
  expect([isLine, isTriangle, isBlock].map(count)).toEqual([1, 1, 8]);
  const overhang = new Shape([
    [0, 0],
    [0, 2],
    [1, -1],
    [1, 3],
  ]);
  expect([isTree(overhang), count(isTree)]).toEqual([false, 43]);
});

describe.each(['table', 'xstate'])('on the %s engine', (engine) => {
  const outcome = (actions, goal, halts = true, instance = hook) =>
    run(instance, { algorithm: withGoal(scripted(actions, halts), goal), engine });

  test('a built-in goal wants the shape, and empty hands', () => {
    expect(outcome(['lift', 1, 'place'], 'line')).toMatchObject({
      outcome: 'solved',
      goal: 'line',
      n: 3,
      m: 0,
    });
    expect(outcome(['lift', 1], 'line').error).toMatch(/halted with a tile in hand/);
    expect(outcome([], 'line').error).toMatch(/halted with tiles that form no line/);
  });

  test('a machine that does not halt is stopped at the goal, but not with a tile in hand', () => {
    const isColumn = ({ tiles }) => new Set(tiles.map(([x]) => x)).size === 1;
    expect(outcome(['lift', 1, 'place', S], isColumn, false)).toMatchObject({
      outcome: 'solved',
      steps: 3,
      goal: 'own',
    });
    expect(outcome(['lift'], isColumn, false).outcome).toBe('looping');
  });

  test('the target is hidden unless the goal needs it', () => {
    const instance = { ...hook, target: hook.tiles };
    const isMet = ({ target }) => target.length === 3;
    expect(outcome([], isMet, true, instance).outcome).toBe('halted-unsolved');
    expect(outcome([], { isMet, needsTarget: true }, true, instance).outcome).toBe('solved');
  });

  test.each([
    ['circle', /a goal is one of target, line, .* not "circle"/],
    [async () => false, /must return true or false, not an object/],
    [({ missing }) => missing.field, /the goal throws/],
  ])('the goal %s is refused', (goal, message) => {
    expect(() => outcome([], goal)).toThrow(message);
  });
});

test('a bare shape says what is missing, and which algorithms apply', () => {
  for (const algorithm of ['auto', 'counter', scripted([])]) {
    expect(() => run(hook, { algorithm })).toThrow(/bare shape, with no target.*use form-line/);
  }
  expect(run(hook, { algorithm: machines['form-line'] }).goal).toBe('line');
});

test('replay judges by the goal of the recording, the algorithm or the machine', () => {
  const actions = 'L1P';
  expect(replay(hook, { actions, goal: 'line' }).solved).toBe(true);
  expect(replay(hook, { actions, algorithm: 'form-line' }).solved).toBe(true);
  expect(replay(hook, { actions, goal: 'triangle' }).error).toMatch(/form no triangle/);
  expect(
    replay(
      hook,
      { actions, goal: 'own' },
      withGoal(scripted([]), () => false),
    ).solved,
  ).toBe(false);
  expect(() => replay(hook, { actions })).toThrow(/name the goal/);
  expect(() => replay(hook, { actions, goal: 'own' })).toThrow(/goal of its own/);
});

test("every command honours a module's goal, and verify finds Liner's bug", () => {
  const cwd = scratchFolder();
  const cli = (line, input) => tilewright([...line.split(' '), '-a', LINER], { cwd, input });
  writeFileSync(join(cwd, 'hook.json'), JSON.stringify(hook));

  const line = cli('run hook.json --json --actions').stdout;
  expect(jsonLines(line)).toMatchObject([{ outcome: 'solved', goal: 'own', halted: true }]);
  expect(cli('replay hook.json -', line).status).toBe(0);
  expect(cli('replay hook.json -', '0').status).toBe(1);
  expect(tilewright(['replay', 'hook.json', '-'], { cwd, input: line }).status).toBe(2);
  expect(cli('render hook.json --step end --caption -o end.svg').status).toBe(0);
  expect(readFileSync(join(cwd, 'end.svg'), 'utf8')).toContain('>solved<');

  for (const scope of ['--exhaustive 4', '--random 20']) {
    const [{ failure, file }] = jsonLines(cli(`verify ${scope} --workers 1 --json`).stdout);
    expect(failure.instance.tiles.length).toBeLessThanOrEqual(4);
    expect(jsonLines(cli(`run ${file} --json`).stdout)[0].outcome).toBe(failure.outcome);
  }
});

test('sweep and report take bare shapes, from files and from families', () => {
  const cwd = scratchFolder();
  const { tiles } = parseInstance(readFileSync(example('arrow')));
  const shapes = [hook, { tiles, agent: tiles[0] }].map((each) => JSON.stringify(each));
  writeFileSync(join(cwd, 'shapes.jsonl'), shapes.join('\n'));
  const cli = (line) => tilewright(line.split(' '), { cwd });
  cli('sweep shapes.jsonl -a form-line -o files.csv');
  cli('sweep --family blob --tiles 20,40,80 -a form-line --workers 1 -o blobs.csv');
  const [{ notes, algorithms }] = jsonLines(
    cli('report files.csv blobs.csv -o report --json').stdout,
  );
  expect(notes).toEqual([]);
  expect(algorithms[0].series.map(({ family, fit }) => [family, Math.round(fit.exponent)])).toEqual(
    [
      ['blob', 2],
      ['files', 2],
    ],
  );
});
