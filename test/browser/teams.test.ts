import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { press, save, textOf, visit } from './page.ts';

/** A hexagon, with agent 1 in its middle, which is near the middle of the board. */
const HEXAGON = {
  tiles: [
    [0, 0],
    [0, -2],
    [1, -1],
    [1, 1],
    [0, 2],
    [-1, 1],
    [-1, -1],
  ],
  agents: [
    [0, -2],
    [0, 0],
  ],
};

test('a team is opened at its schedule, stepped, chosen from, seated and saved', async () => {
  const [machine, file] = ['patrol.ts', 'team.json'].map((name) => join(scratchFolder(), name));
  const patrol = readFileSync(new URL('../support/patrol.ts', import.meta.url), 'utf8');
  writeFileSync(machine, patrol.replace('../../src/index.ts', 'tilewright'));
  const target = [...HEXAGON.tiles.slice(0, -1), [2, 0]];
  writeFileSync(file, JSON.stringify({ ...HEXAGON, target, schedule: [0, 0, 0] }));
  const flags = ['--algorithm', machine, '--agents', '3', '--seed', '5', '--max-steps', '500'];
  const page = await visit(await startUi(file, ...flags), {
    viewport: { width: 1280, height: 720 },
  });
  const round = page.getByTestId('round');
  await textOf(round).toContain('Round 3, step 3, agent 0 had the turn (schedule of 3)');

  const board = page.getByLabel('The tiles on the lattice');
  const { width, height } = await board.boundingBox();
  await board.click({ position: { x: width / 2 - 30, y: height / 2 } });
  await textOf(page.locator('.sight')).toMatch(/Agent 1 sees/i);
  await textOf(page.getByLabel('Legend')).toContain('signal <b>&\\x{$');

  await press(page, 'Round on');
  await textOf(round).toMatch(/Round 4, .*seed 5/);
  await press(page, 'Turn back');
  await expect.poll(() => page.getByLabel('Current turn').inputValue()).toBe('5');
  await page.getByLabel('Agent shown').selectOption('2');
  await textOf(page.locator('.sight')).toMatch(/Agent 2 sees/i);

  await press(page, 'Edit');
  await page.getByLabel('Agents', { exact: true }).fill('5');
  await page.getByLabel('Seed').fill('8');
  await press(page, 'Seat at random');
  await page.reload();
  const saved = JSON.parse((await save(page, 'JSON')).content);
  expect([saved.agents.length, saved.seed, saved.schedule]).toEqual([5, 8, undefined]);
});
