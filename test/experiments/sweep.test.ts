import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { generate, run } from 'tilewright';
import { describe, expect, test, vi } from 'vitest';
import { Journal } from '../../src/experiments/sweep/journal.ts';
import { recipesOf } from '../../src/experiments/sweep/subjects.ts';
import { planSweep, runSweep } from '../../src/experiments/sweep/sweep.ts';
import { example, ROOT, scratchFolder, startTilewright, tilewright } from '../support/cli.ts';
import '../../src/share-entries.ts';

const rowsOf = (csv) => parse(csv, { columns: true });
const sweep = (line, options = {}) => tilewright(['sweep', ...line.split(' ')], options);
const read = (path) => readFileSync(path, 'utf8');

const LINE = {
  tiles: [
    [0, 0],
    [0, 2],
  ],
  target: [
    [0, 2],
    [0, 4],
  ],
  agent: [0, 0],
};

describe('rows', () => {
  test('do not depend on the workers, and each reproduces its run', () => {
    const line = '-a auto,counter --family blob,holes --tiles 8,12 --supply 3,50% --repeats 2';
    const { stdout, status } = sweep(`${line} --workers 2`);
    expect(status).toBe(0);
    expect(sweep(`${line} --workers 1`).stdout).toBe(stdout);
    const rows = rowsOf(stdout);
    expect(rows).toHaveLength(32);
    for (const row of rows) {
      const instance = generate({
        family: row.family,
        tiles: +row.n,
        supply: +row.m,
        seed: +row.seed,
      });
      const { steps, phases } = run(instance, { algorithm: row.algorithm });
      const columns = Object.entries(row)
        .filter(([column, cell]) => column.startsWith('steps_') && cell !== '0')
        .map(([column, cell]) => [column.slice('steps_'.length), +cell]);
      expect([+row.steps, Object.fromEntries(columns)]).toEqual([steps, phases]);
    }
  });

  test('have the phases of unaided where auto may choose it', () => {
    const rows = rowsOf(sweep('--family maze --tiles 60 --repeats 8').stdout);
    expect(rows.find(({ algorithm }) => algorithm === 'unaided').steps_Tour).toMatch(/^[1-9]/);
  });

  test('keep the format of version 1', () => {
    const pinned = read(join(ROOT, 'test/fixtures/experiments/sweep-v1.csv'));
    const withoutRelease = (csv) => csv.replace(/^v1-\w{12},(\d+,\d+),v[^,]+/gm, '$1');
    const { stdout } = sweep('--family line --tiles 10,20,40 --supply 2,50%');
    expect(withoutRelease(stdout)).toBe(withoutRelease(pinned));
  });

  test('leave out an m that does not fit, and mark what is not admitted', () => {
    const { stdout, stderr, status } = sweep(
      '-a simply-connected --family line,holes --tiles 10,20 --supply 15',
    );
    expect(stderr).toContain('left out: m = 15 is not below n = 10');
    expect(rowsOf(stdout)).toMatchObject([
      { family: 'line', n: '20', outcome: 'solved' },
      { family: 'holes', outcome: 'skipped', steps: '', error: expect.stringContaining('hole') },
    ]);
    expect(status).toBe(0);
  });

  test('show a failure, as the exit status does', () => {
    const { stdout, status } = sweep('--family line --tiles 10 --max-steps 7');
    expect(rowsOf(stdout)).toMatchObject([{ outcome: 'step-limit', steps: '7', max_steps: '7' }]);
    expect(status).toBe(1);
  });

  test('of a folder name the file and the place, and a bad instance stops nothing', () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'in'));
    const names = ['=1+1', '007', 'MAR1', 'true', "'quoted", 'a;b,"c"\nd', 'Würfel'];
    const lines = names.map((name) => JSON.stringify({ name, ...LINE }));
    writeFileSync(join(cwd, 'in/a.jsonl'), [...lines, '{"tiles":[]}'].join('\n'));
    copyFileSync(example('arrow'), join(cwd, 'in/b.txt'));
    const { stdout, status } = sweep('in', { cwd });
    const rows = rowsOf(stdout);
    expect(rows.slice(0, 7).map(({ name }) => name)).toEqual([
      "'=1+1",
      "'007",
      "'MAR1",
      "'true",
      "''quoted",
      'a;b,"c"%0Ad',
      'Würfel',
    ]);
    expect(rows.slice(6)).toMatchObject([
      { file: 'in/a.jsonl', place: 'line 7', outcome: 'solved' },
      { file: 'in/a.jsonl', place: 'line 8', outcome: 'rejected' },
      { file: 'in/b.txt', place: '', outcome: 'solved' },
    ]);
    expect(status).toBe(2);
  });

  test("of one's own machine have its phases, and an edit makes it another sweep", () => {
    const cwd = scratchFolder();
    const source = `import { automaton, S } from 'tilewright';
      export default automaton({ actions: { down: () => ({ move: S }) } }).createMachine({
        id: 'Fall', initial: 'falling', states: { falling: { on: { LOOK: { actions: 'down' } } } },
      });`;
    writeFileSync(join(cwd, 'fall.ts'), source);
    writeFileSync(join(cwd, 'line.json'), JSON.stringify(LINE));
    expect(sweep('line.json -a fall.ts -o runs.csv', { cwd }).status).toBe(1);
    expect(rowsOf(read(join(cwd, 'runs.csv')))).toMatchObject([
      { algorithm: 'fall.ts', outcome: 'illegal-move', steps_Fall: '2' },
    ]);
    writeFileSync(join(cwd, 'fall.ts'), source.replaceAll(/\bS\b/g, 'N'));
    expect(sweep('line.json -a fall.ts -o runs.csv', { cwd }).stderr).toContain('other settings');
  });
});

test.each([
  ['--family line', 'say what to sweep'],
  ['--family line blob --tiles 5', 'lists take commas'],
  ['--family line --tiles 1,000', 'write 1000'],
  ['--family line --tiles 5 --supply 5', 'nothing to run: m = 5 is not below n = 5'],
  ['--family line --tiles 5 --shard 0/2', 'I from 1 to K'],
  ['--family line --tiles 5 -o no/such/runs.csv', 'no such file or folder'],
])('sweep %s is refused', (line, message) => {
  const { stderr, status } = sweep(line, { cwd: scratchFolder() });
  expect([stderr, status]).toEqual([expect.stringContaining(message), 2]);
});

describe('resuming', () => {
  async function smallSweep({ seed = 1, shard = undefined } = {}) {
    const design = { families: ['line'], tiles: [4], supplies: [{ m: 2 }], repeats: 2, seed };
    const subjects = [...recipesOf(design).recipes, { file: 'a', name: 'größe', instance: LINE }];
    return planSweep({ algorithms: ['simply-connected'], subjects }, shard);
  }

  async function complete(path, plan) {
    const journal = new Journal(path, plan);
    for await (const { line } of runSweep(plan, journal.earlier.length)) journal.append(line);
    journal.close();
    return readFileSync(path);
  }

  test('after a kill -9 gives the bytes of a sweep that was left alone', async () => {
    const cwd = scratchFolder();
    const line = '--family line --tiles 1500 --repeats 60';
    const path = join(cwd, 'runs.csv');
    const child = startTilewright(['sweep', ...line.split(' '), '-o', path]);
    const isUnderWay = () => existsSync(path) && read(path).split('\n').length > 3;
    await vi.waitUntil(isUnderWay, { timeout: 60_000, interval: 2 });
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(read(path).split('\n').length).toBeLessThan(61);
    expect(sweep(`${line} -o ${path}`).stderr).toMatch(/holds \d+ of 60 runs already/);
    expect(read(path)).toBe(sweep(line).stdout);
  });

  test('works from a file that is cut off at any byte', async () => {
    const path = join(scratchFolder(), 'runs.csv');
    const plan = await smallSweep();
    const whole = await complete(path, plan);
    for (let length = 0; length <= whole.length; length++) {
      writeFileSync(path, whole.subarray(0, length));
      expect((await complete(path, plan)).toString()).toBe(whole.toString());
    }
  });

  test.each([
    ['an unrelated file', () => 'sweep the floor\n', 'not the CSV of this sweep'],
    ['a note at the end', (csv) => `${csv}checked`, 'not the CSV of this sweep'],
    ['what a spreadsheet saved', (csv) => csv.replaceAll('\n', '\r\n'), 'as it was written'],
    ['a removed row', (csv) => csv.replace(/\n.*/, ''), 'removed, from line 2'],
    ['a doubled row', (csv) => csv.replace(/.*\n$/, '$&$&'), 'removed, from line 5'],
    ['a damaged row', (csv) => csv.replace(',solved', ''), 'line 2 is damaged'],
  ])('leaves %s as it is', async (_, change, message) => {
    const path = join(scratchFolder(), 'runs.csv');
    const plan = await smallSweep();
    const content = change((await complete(path, plan)).toString());
    writeFileSync(path, content);
    expect(() => new Journal(path, plan)).toThrow(message);
    expect(read(path)).toBe(content);
  });

  test('refuses the file of another sweep or shard', async () => {
    const path = join(scratchFolder(), 'runs.csv');
    const shard = { index: 1, count: 2 };
    await complete(path, await smallSweep({ shard }));
    await expect(complete(path, await smallSweep({ seed: 2, shard }))).rejects.toThrow(
      'other settings',
    );
    const other = await smallSweep({ shard: { index: 1, count: 3 } });
    await expect(complete(path, other)).rejects.toThrow('holds shard 1 of 2');
  });

  test('two processes on one file double nothing, and mix nothing', async () => {
    const path = join(scratchFolder(), 'runs.csv');
    const [plan, other] = [await smallSweep(), await smallSweep({ seed: 2 })];
    const [twin, stranger] = [new Journal(path, plan), new Journal(path, other)];
    const whole = await complete(path, plan);
    for await (const { line } of runSweep(plan, 0)) twin.append(line);
    const { value } = await runSweep(other, 0).next();
    expect(() => stranger.append(value.line)).toThrow('not from this sweep');
    expect(readFileSync(path)).toEqual(whole);
  });
});
