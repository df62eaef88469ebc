import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';

const tsx = (...args) =>
  execFileSync(process.execPath, ['--import', 'tsx', ...args], { cwd: ROOT, encoding: 'utf8' });

test('solve.ts runs a whole algorithm', () => {
  expect(tsx('scripts/solve.ts')).toMatch(
    /^simply-connected: solved after \d+ steps[\s\S]*FindSupply/,
  );
  expect(tsx('scripts/solve.ts', 'examples/wheel.txt', 'pebbles')).toMatch(/^pebbles: solved/);
});

test('run-phase.ts runs single phases', () => {
  expect(tsx('scripts/run-phase.ts')).toMatch(
    /FindBoundary: .*emptyHanded.*\nFindSupply: .*onSupply/,
  );
});

test('explore.ts explores with each height keeper', () => {
  expect(tsx('scripts/explore.ts').match(/^\w+(?=: explored after)/gm)).toEqual([
    'counter',
    'pebbles',
    'emulated',
  ]);
});

test('every-depot.ts runs each column of each target', () => {
  expect(tsx('scripts/every-depot.ts', '3')).toContain('up to 3 nodes: 31 runs, 0 failures');
});
