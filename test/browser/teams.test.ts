import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { formatLink } from '../../src/workbench/sharing/link.ts';
import { ROOT, scratchFolder } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { press, save, test, textOf, visit } from './page.ts';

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

const column = (...ys) => ys.map((y) => [0, y]);
const linkTo = (drawing) => `#${formatLink({ drawing, algorithm: 'own' })}`;

test('a dead end, the loop behind it and a refused action are each named and marked', async () => {
  const url = await startUi('--algorithm', join(ROOT, 'test/fixtures/machines/pacers.ts'));
  const pair = { tiles: column(0, 2, 4, 6), agents: column(2, 4), schedule: [1], order: 'fixed' };
  const page = await visit(url + linkTo(pair));
  const failure = page.getByRole('status', { name: 'Failure' });
  await textOf(failure).toMatch(/A dead end after turn 1.*no order of turns reaches the goal/s);
  await press(page, 'Go on anyway');
  await textOf(failure).toMatch(/from turn \d to turn \d repeats forever/);
  expect(await page.locator('.timeline .loop').count()).toBe(1);

  await page.evaluate(() => {
    window.painted = new Set();
    document.querySelector('.lattice').getContext('2d').fillText = (text) => painted.add(text);
  });
  await page.goto(url + linkTo({ ...pair, tiles: column(0, 2, 4) }));
  await textOf(failure).toContain('Agent 1 may not hand over N');
  await expect
    .poll(() => page.evaluate(() => [...painted]))
    .toEqual(expect.arrayContaining(['0', '1', 'Agent 1 may not hand over N']));
});

test("a team on a machine for one agent is told so, and the answer is named as the leader's", async () => {
  const url = await startUi('--algorithm', join(ROOT, 'examples/machines/recogniser.ts'));
  const page = await visit(url + linkTo({ tiles: column(0, 2, 4, 6), agents: column(0, 6) }));
  await page.getByText('Recogniser is written for one agent').waitFor();
  await textOf(page.getByLabel('Context')).toMatch(/^up\s+N\s/);
  await press(page, 'End');
  await textOf(page.getByTestId('progress')).toMatch(/the leader's answer:\s\w+/);
  await page.getByLabel('Agent shown').selectOption('1');
  await page.getByText(/Agent 1 ends in \w+, but only the leader's answer counts/).waitFor();
  await page.getByRole('button', { name: 'Run to findingCorner' }).click();
  await textOf(page.locator('.state-search p')).toMatch(/^After turn \d+, agent 1 does not enter/);
});
