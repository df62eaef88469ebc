import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, parseInstance } from 'tilewright';
import { expect, test } from 'vitest';
import { example, jsonLines, scratchFolder, tilewright } from '../support/cli.ts';
import { sorted } from '../support/shapes.ts';

test('check says what an instance is, and which algorithms admit it', () => {
  expect(tilewright(['check', example('wheel')]).stdout).toMatchInlineSnapshot(`
    "wheel  n = 34, m = 24
      target:   3 holes, 31 bottlenecks, such as (-1, 1)
      overlap:  10 tiles, connected
      no   simply-connected: the target has 3 holes
      no   simply-connected-halting: the target has 3 holes
      no   bottleneck-free: the target has a bottleneck at (-1, 1)
      yes  counter (auto)
      yes  pebbles
      yes  unaided
      no   shuttle: the target has 3 holes
      yes  form-line (ignores the target)
      yes  form-block (ignores the target)
      yes  form-triangle (ignores the target)
      yes  form-tree (ignores the target)
      no   crew: the target has 3 holes
      no   as-printed: the target has 3 holes

    "
  `);
  expect(JSON.parse(tilewright(['check', example('split-overlap'), '--json']).stdout)).toEqual({
    name: 'split-overlap',
    valid: true,
    n: 11,
    m: 9,
    holes: 0,
    bottlenecks: 9,
    overlapParts: 2,
    algorithms: ['simply-connected-halting', 'unaided'],
  });
  expect(tilewright(['check', '-'], { input: '{}' }).status).toBe(2);
});

test('convert goes through every format and back', () => {
  const original = readFileSync(example('button'), 'utf8');
  const final = ['hybridsim', 'text', 'json'].reduce(
    (input, format) => tilewright(['convert', '-', '--to', format], { input }).stdout,
    original,
  );
  expect(sorted(JSON.parse(final).tiles)).toEqual(sorted(parseInstance(original).tiles));
});

test('convert --scale removes the bottlenecks', () => {
  const input = tilewright(['convert', example('wheel'), '--to', 'json', '--scale', '1']).stdout;
  const facts = JSON.parse(tilewright(['check', '-', '--json'], { input }).stdout);
  expect(facts).toMatchObject({ n: 7 * 34, holes: 3, bottlenecks: 0 });
});

test('convert overwrites a file only when forced', () => {
  const file = join(scratchFolder(), 'out.json');
  writeFileSync(file, 'mine');
  const refused = tilewright(['convert', example('arrow'), '-o', file]);
  expect([refused.status, readFileSync(file, 'utf8')]).toEqual([2, 'mine']);
  expect(refused.stderr).toMatch(/exists already .*--force/);
  tilewright(['convert', example('arrow'), '-o', file, '--force']);
  expect(parseInstance(readFileSync(file)).tiles).toHaveLength(28);
});

test('convert writes a picture into a .txt file, and makes no file named -', () => {
  const cwd = scratchFolder();
  tilewright(['convert', example('arrow'), '-o', 'out.txt'], { cwd });
  const picture = tilewright(['convert', example('arrow'), '--to', 'text']).stdout;
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe(picture);
  expect(tilewright(['convert', example('arrow'), '-o', '-'], { cwd }).status).toBe(2);
  expect(readdirSync(cwd)).toEqual(['out.txt']);
});

test('generate prints one line for each consecutive seed', () => {
  const { stdout } = tilewright(
    'generate --family comb --tiles 30 --supply 9 --count 2 --seed 7'.split(' '),
  );
  const expected = [7, 8].map((seed) => generate({ family: 'comb', tiles: 30, supply: 9, seed }));
  expect(jsonLines(stdout)).toMatchObject(expected);
});

test('replay accepts our own runs, with pebbles only for an agent that has them', () => {
  const file = example('wheel');
  const input = tilewright(['run', file, '-a', 'pebbles', '--json', '--actions']).stdout;
  expect(tilewright(['replay', file, '-'], { input }).stdout).toMatch(/^wheel: solved in/);
  const bare = JSON.parse(input).actions;
  expect(tilewright(['replay', file, '-'], { input: bare }).stdout).toMatch(/has no pebbles/);
  expect(tilewright(['replay', file, '-', '--pebbles'], { input: bare }).status).toBe(0);
});

test.each([
  ['{"actions":"L22P"}', 0, /solved in 4 legal steps/],
  ['l22p\r\n', 0, /solved/],
  ['{"actions":"L22P","steps":3}', 1, /reports 3 steps, but records 4/],
  ['{"actions":"L2"}', 1, /ends with 1 target node untiled/],
  ['{"actions":"L5"}', 1, /lose touch with the tiles: step 2 \(move NW\), at \(0, 0\)/],
  ['{"actions":"LX"}', 1, /step 2: unknown action "X"/],
  ['{"steps":4}', 2, /actions is missing.*--actions/],
  ['{"actions":""}\n{"actions":""}', 2, /holds 1 instance, but .* 2 runs/],
])('replay judges %j', (input, status, message) => {
  const file = join(scratchFolder(), 'nudge.txt');
  writeFileSync(file, '&\n  O\n    -\n');
  const result = tilewright(['replay', file, '-'], { input });
  expect(result.stdout + result.stderr).toMatch(message);
  expect(result.status).toBe(status);
});

test('generate --bare leaves the target out, and check says so', () => {
  const input = tilewright('generate --family blob --tiles 9 --bare'.split(' ')).stdout;
  expect(JSON.parse(input).tiles).toEqual(generate({ family: 'blob', tiles: 9, seed: 1 }).tiles);
  expect(tilewright(['check', '-'], { input }).stdout).toMatch(
    /bare shape\n {2}yes {2}form-line\n/,
  );
  expect(JSON.parse(tilewright(['check', '-', '--json'], { input }).stdout).bare).toBe(true);
});

test('convert mirrors first, and then rotates by any whole number', () => {
  const convert = (k) =>
    tilewright(['convert', '-', '--rotate', k, '--mirror'], { input: '&\n  +' });
  expect(JSON.parse(convert('-1').stdout).tiles[1]).toEqual([0, 2]);
  expect(JSON.parse(convert('6000000000000000000001').stdout).tiles[1]).toEqual([-1, -1]);
  expect(convert('1.5').status).toBe(2);
});

test('what is not read is named: subfolders, and a doubtful line', () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'week/one'), { recursive: true });
  writeFileSync(join(cwd, 'week/one/a.txt'), '&');
  const unsearched = 'subfolders are not searched: name week ';
  const refused = tilewright(['check', '.'], { cwd });
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining(unsearched)]);
  writeFileSync(join(cwd, 'b.txt'), 'O ring\n@');
  const { status, stderr } = tilewright(['check', '.'], { cwd });
  expect([status, stderr]).toEqual([0, expect.stringContaining(unsearched)]);
  expect(stderr).toContain('b.txt: line 1 is read as a title');
});

test('the bare examples are valid', () => {
  const { stdout } = tilewright(['check', 'examples/shapes', '--json']);
  expect(jsonLines(stdout).map(({ bare }) => bare)).toEqual([true, true]);
});
