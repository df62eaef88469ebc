import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALGORITHM_NAMES } from '../../src/algorithms/built-in.ts';
import { ROOT, scratchFolder, tilewright } from '../support/cli.ts';

const BROKEN = join(ROOT, 'test/fixtures/machines/broken.ts');

function verify(args, cwd = scratchFolder()) {
  const { stdout, status, stderr } = tilewright(['verify', '--json', ...args], { cwd });
  return { status, stderr, ...(stdout && JSON.parse(stdout)) };
}

test('every instance of up to four tiles is solved', () => {
  expect(verify(['--exhaustive', '4'])).toMatchObject({
    status: 0,
    instances: 60 + 2_628 + 89_576,
    failures: 0,
  });
});

test('split overlaps can be included, and are skipped by an algorithm that does not admit them', () => {
  const all = ['--exhaustive', '4', '--split-overlaps'];
  expect(verify(all)).toMatchObject({ instances: 94_682, skipped: 0, failures: 0 });
  expect(verify([...all, '-a', 'counter'])).toMatchObject({
    skipped: 94_682 - 92_264,
    failures: 0,
  });
});

const SOUND = ALGORITHM_NAMES.filter((name) => name !== 'as-printed');

test.each(SOUND)('%s solves seeded random instances', (algorithm) => {
  const report = verify(['--random', '300', '--max-tiles', '60', '--algorithm', algorithm]);
  expect(report).toMatchObject({ status: 0, instances: 300, skipped: 0, failures: 0 });
});

test('a machine that was broken on purpose is caught, and its failure is shrunk and saved', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'failure-1.json'), 'mine');
  const report = verify(['--random', '100', '--algorithm', BROKEN], folder);
  expect(report).toMatchObject({
    status: 1,
    file: 'failure-2.json',
    failure: { outcome: 'illegal-move' },
  });
  expect(report.failure.instance.tiles).toHaveLength(3);
  expect(readFileSync(join(folder, 'failure-1.json'), 'utf8')).toBe('mine');
  expect(tilewright(['run', report.file, '-a', BROKEN], { cwd: folder }).status).toBe(1);
  expect(tilewright(['run', report.file], { cwd: folder }).status).toBe(0);
});

test('the report does not depend on the number of workers', () => {
  const [one, three] = ['1', '3'].map((workers) => {
    const { seconds: _, ...report } = verify([
      '--random',
      '200',
      '-a',
      BROKEN,
      '--workers',
      workers,
    ]);
    return report;
  });
  expect(one.failures).toBeGreaterThan(0);
  expect(three).toEqual(one);
});

test('a machine that is not finite is bad input, on a worker thread too', () => {
  const folder = scratchFolder();
  const report = verify(
    ['--exhaustive', '2', '--workers', '2', '-a', join(ROOT, 'test/fixtures/machines/counting.ts')],
    folder,
  );
  expect(report.status).toBe(2);
  expect(report.stderr).toMatch(/^tilewright: .* machine Counting is not a finite automaton.*\n$/);
  expect(report.instances).toBe(1);
  expect(readdirSync(folder)).toEqual(['failure-1.json']);
});

test('an output that cannot be written is refused before the work', () => {
  const flags = ['--random', '5', '--family', 'blob,line', '-o', 'absent/failure.json'];
  const { status, stdout, stderr } = tilewright(['verify', ...flags], { cwd: scratchFolder() });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/cannot write absent.failure.json: no such file or folder/);
});
