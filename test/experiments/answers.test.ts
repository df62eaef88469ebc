import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSweep } from '../../src/experiments/sweep/read-sweep.ts';
import { allShapes } from '../../src/instances/enumerate.ts';
import { jsonLines, ROOT, scratchFolder, tilewright } from '../support/cli.ts';

const COLUMN = join(ROOT, 'test/fixtures/machines/column.ts');

function inFolder() {
  const cwd = scratchFolder();
  const cli = (line) =>
    tilewright(
      line.split(' ').map((word) => (word === 'COLUMN' ? COLUMN : word)),
      { cwd },
    );
  const read = (file) => readFileSync(join(cwd, file), 'utf8');
  const write = (file, text) => writeFileSync(join(cwd, file), text);
  return { cli, read, write };
}

const column = (height) =>
  JSON.stringify({ tiles: Array.from({ length: height }, (_, y) => [0, 2 * y]), agent: [0, 0] });

test('verify and merge count answers and wrong answers as a direct count does', () => {
  const expected = { failures: 0, answers: { yes: 0, no: 0 } };
  for (const tiles of [1, 2, 3, 4].flatMap((size) => allShapes(size))) {
    for (const [x, y] of tiles) {
      let seen = 1;
      while (tiles.some((tile) => tile[0] === x && tile[1] === y + 2 * seen)) seen++;
      expected.answers[seen % 2 === 0 ? 'yes' : 'no']++;
      if (seen % 2 !== tiles.length % 2) expected.failures++;
    }
  }
  const { cli, read, write } = inFolder();
  for (const shard of [1, 2])
    cli(`verify --exhaustive 4 -a COLUMN --workers 1 --shard ${shard}/2 -o ${shard}.json`);
  const [merged] = jsonLines(cli('merge 1.json 2.json --json').stdout);
  expect(merged).toMatchObject({ ...expected, failure: { exit: 'no' } });
  expect(merged.failure.error).toContain('the answer "no" instead of "yes"');

  write('1.json', JSON.stringify({ ...JSON.parse(read('1.json')), answers: undefined }));
  const { stdout, stderr } = cli('merge 1.json 2.json');
  expect(stdout).toContain(`${expected.failures} failures`);
  expect(stdout).not.toContain('Answers');
  expect(stderr).toContain('do not count the answers');
});

test('an answer that is never given stands out', () => {
  const { stdout } = inFolder().cli('verify --exhaustive 1 -a COLUMN --workers 1');
  expect(stdout).toContain('Answers: 0 yes (never given), 1 no');
});

test('a run and its picture show the answer', () => {
  const { cli, read, write } = inFolder();
  write('two.json', column(2));
  expect(cli('run two.json -a COLUMN').stdout).toContain('answer: yes');
  cli('render two.json -a COLUMN --step end --caption -o end.svg');
  expect(read('end.svg')).toContain('>solved, answer: yes<');
});

test('a sweep records the answer, a report splits by it, and files without it go on', () => {
  const { cli, read, write } = inFolder();
  write('columns.jsonl', [2, 3, 4, 5].map(column).join('\n'));
  const sweep = (shard) =>
    cli(`sweep columns.jsonl -a COLUMN --workers 1 --shard ${shard}/2 -o ${shard}.csv`);
  sweep(1);
  sweep(2);
  const [{ algorithms }] = jsonLines(cli('report 1.csv 2.csv --by-answer --json').stdout);
  expect(
    algorithms[0].series.map(({ family, points }) => [family, points.map(({ x }) => x)]),
  ).toEqual([
    ['files, answer no', [3, 5]],
    ['files, answer yes', [2, 4]],
  ]);

  const earlier = read('1.csv').replace(/,(exit|yes),/g, ',');
  write('1.csv', earlier.slice(0, -5));
  expect(sweep(1).status).toBe(0);
  expect(read('1.csv')).toBe(earlier);
  const { rows } = readSweep(cli('merge 1.csv 2.csv').stdout);
  expect(rows.map(({ exit }) => exit)).toEqual(['', 'no', '', 'no']);
});

test('bare shapes have no m, but a file that gave them one goes on and is reported alike', () => {
  const { cli, read, write } = inFolder();
  const sweep = (file) =>
    cli(`sweep --family blob --tiles 10,20 -a form-line --workers 1 -o ${file}`);
  sweep('new.csv');
  expect(readSweep(read('new.csv')).rows).toMatchObject([
    { n: '10', m: '', m_percent: '' },
    { n: '20', m: '', m_percent: '' },
  ]);
  const earlier = read('new.csv').replace(/blob,(\d+),,,/g, (_, n) => `blob,${n},${n / 2},50,`);
  write('old.csv', earlier.slice(0, earlier.indexOf(',5,50,') + 2));
  sweep('old.csv');
  expect(read('old.csv')).toBe(earlier);
  const { stdout } = cli('report new.csv --json');
  expect(jsonLines(stdout)[0].algorithms[0].series).toMatchObject([{ against: 'n', isBare: true }]);
  expect(cli('report old.csv --json').stdout).toBe(stdout);
});
