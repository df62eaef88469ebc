import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { formatChart } from '../src/entries/charts.ts';
import { machines } from '../src/index.ts';
import { ROOT } from './support/cli.ts';

const read = (path) => readFileSync(`${ROOT}/${path}`, 'utf8');
const blocksIn = (language) =>
  [...read('README.md').matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, name]) => name === language)
    .map(([, , code]) => code);

test("the README's chart is the machine's own", async () => {
  const chart = await formatChart(machines['hole-free/FindSupply'], 'svg');
  await expect(chart).toMatchFileSnapshot(`${ROOT}/docs/images/find-supply.svg`);
});

test("the README's programs are a test of this suite, and a script that solves its instance", async () => {
  expect(blocksIn('ts')).toEqual(
    ['examples/tests/paths.test.ts', 'examples/first-run.ts'].map(read),
  );
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../examples/first-run.ts');
  expect(log.mock.calls).toEqual([[expect.stringMatching(/^\S+: solved in \d+ steps$/)]]);
  log.mockRestore();
});
