import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.ts';

test('unbounded contexts and mistyped names do not compile, and correct machines do', () => {
  const { stdout, status } = spawnSync('npx', ['tsc', '-p', 'test/types'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(stdout).toBe('');
  expect(status).toBe(0);
});
