import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import parallelograms from '../examples/families/parallelograms.ts';
import recogniser, { goal, isParallelogram } from '../examples/machines/recogniser.ts';
import { verify } from '../src/entries/testing.ts';
import { allInstances, allShapes, countHoles, generate, run, withGoal } from '../src/index.ts';
import { jsonLines, ROOT, scratchFolder, tilewright } from './support/cli.ts';

const algorithm = withGoal(recogniser, goal);
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const upTo = (size) => Array.from({ length: size }, (_, index) => index + 1);
const instancesUpTo = (size) => upTo(size).flatMap((n) => [...allInstances(n, { bare: true })]);

/** The same for all translations of a shape. */
function keyOf(tiles) {
  const sorted = tiles.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return sorted.map(([x, y]) => [x - sorted[0][0], y - sorted[0][1]]).join(' ');
}

/** Every parallelogram with sides up to 7, built from the definition and not by the example's goal. */
const PARALLELOGRAMS = new Set(
  [(i, j) => [i, i + 2 * j], (i, j) => [i, 2 * j - i], (i, j) => [i + j, i - j]].flatMap((nodeAt) =>
    upTo(7).flatMap((width) =>
      upTo(7).map((height) =>
        keyOf(upTo(width).flatMap((i) => upTo(height).map((j) => nodeAt(i, j)))),
      ),
    ),
  ),
);
const rightAnswer = (tiles) => (PARALLELOGRAMS.has(keyOf(tiles)) ? 'yes' : 'no');

/** Returns a folder with `hasty.ts`, a recogniser that leaves out one check. */
function plantBug() {
  const check = ' || !fits(view, opposite(up))';
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'hasty.ts'), read('examples/machines/recogniser.ts').replace(check, ''));
  return cwd;
}

test("the example's goal agrees with the definition on every shape of up to 7 tiles", () => {
  const shapes = upTo(7).flatMap((size) => allShapes(size));
  const answered = shapes.map((tiles) => (isParallelogram(tiles) ? 'yes' : 'no'));
  expect(answered).toEqual(shapes.map(rightAnswer));
});

test('the recogniser is right on every shape and start of up to 6 tiles', async () => {
  const yes = instancesUpTo(6).filter(({ tiles }) => rightAnswer(tiles) === 'yes').length;
  expect(await verify({ algorithm, exhaustive: 6 })).toMatchObject({
    instances: 6030,
    failures: 0,
    answers: { yes, no: 6030 - yes },
  });
});

test('on generated shapes, near misses with a hole among them, it is right and only moves', () => {
  const runs = upTo(150).map((seed) => {
    const shape = generate({ family: parallelograms, tiles: 2 * seed, seed });
    expect(shape.tiles.length).toBeLessThanOrEqual(2 * seed);
    const { outcome, exit, actions } = run(shape, { algorithm, actions: true });
    expect(actions).toMatch(/^[0-5]*$/);
    return `${outcome}: ${exit}, ${countHoles(shape.tiles)} holes`;
  });
  expect(new Set(runs)).toEqual(
    new Set(['solved: yes, 0 holes', 'solved: no, 0 holes', 'solved: no, 1 holes']),
  );
});

test('verify counts exactly the wrong answers that single runs of real actors give', () => {
  const cwd = plantBug();
  const shapes = instancesUpTo(5);
  const input = shapes.map(({ tiles, agent }) => JSON.stringify({ tiles, agent })).join('\n');
  const flags = ['--algorithm', 'hasty.ts', '--json'];
  const runs = tilewright(['run', '-', '--engine', 'xstate', ...flags], { cwd, input });
  const exits = jsonLines(runs.stdout).map(({ exit }) => exit);
  const wrong = shapes.filter(({ tiles }, index) => exits[index] !== rightAnswer(tiles));
  const count = (answer) => exits.filter((exit) => exit === answer).length;
  expect(wrong.length).toBeGreaterThan(0);

  const { stdout } = tilewright(['verify', '--exhaustive', '5', ...flags], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    instances: shapes.length,
    failures: wrong.length,
    answers: { yes: count('yes'), no: count('no') },
  });
});
