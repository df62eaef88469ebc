import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.ts';

test('a context that holds a number or a coordinate does not compile', () => {
  const { stdout, status } = spawnSync('npx', ['tsc', '-p', 'test/types'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(stdout).toBe('');
  expect(status).toBe(0);
});
