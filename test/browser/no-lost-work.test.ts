import { expect } from 'vitest';
import { Random } from '../../src/instances/generators/random.ts';
import { nodesOf } from '../../src/render/scene/scene.ts';
import { agentsIn } from '../../src/workbench/editing/team.ts';
import { formatLink, parseLink, unpackDrawing } from '../../src/workbench/sharing/link.ts';
import { IS_LONG } from '../support/long.ts';
import { startUi } from '../workbench/serve.ts';
import { drag, press, test, textOf, visit } from './page.ts';

const column = (...ys) => ys.map((y) => [0, y]);
/** Without `agent`, as a file may have it. */
const TEAM = {
  tiles: column(0, 2, 4, 6, 8, 10),
  target: column(2, 4, 6, 8, 10, 12),
  agents: column(0, 6),
  schedule: [1, 1, 0],
};

const openTeam = async () =>
  visit(`${await startUi()}#${formatLink({ drawing: TEAM, editing: true })}`);

const field = (page, name) => page.locator('.edit-panel label', { hasText: name }).locator('input');

async function type(page, name, text) {
  await field(page, name).selectText();
  await page.keyboard.type(text);
}

/** What the editor should show of a drawing. */
function summaryOf(drawing) {
  const { tiles, target, seed = 1, order = 'random', name = '', schedule } = drawing;
  return {
    counts: `tiles ${tiles.length}, target ${target.length}`,
    fields: [agentsIn(drawing).length, seed, order, name].map(String),
    hasSchedule: schedule !== undefined,
  };
}

async function look(page) {
  const { hash, lines, ...screen } = await page.evaluate(() => {
    const panel = document.querySelector('.edit-panel');
    return {
      hash: location.hash,
      lines: localStorage.getItem('tilewright.drawings.v1')?.split('\n') ?? [],
      counts: /tiles \d+, target \d+/.exec(panel.textContent)[0],
      fields: [...panel.querySelectorAll('input, select')].map(({ value }) => value),
      hasSchedule: panel.textContent.includes('A schedule fixes'),
    };
  });
  return { screen, linked: parseLink(hash).drawing, stored: lines.map(unpackDrawing) };
}

test('after any edit, undo, redo, typing or reload, screen, link and stored copy agree', async () => {
  const page = await openTeam();
  const random = new Random(1);
  let fitted = nodesOf(TEAM);
  /** The drawings that undo and redo go through, as the link had them. */
  let [history, at] = [[(await look(page)).linked], 0];
  const keys = async (name) => {
    await page.evaluate(() => document.activeElement.blur());
    await page.keyboard.press(name);
  };
  const stroke = (brush) => async () => {
    await keys(brush);
    const node = [0, 2 * random.between(0, 8)];
    await drag(page, node, node, fitted);
  };
  const typing = (name, text) => async () => {
    await page.evaluate(() => document.activeElement.blur());
    await type(page, name, text());
  };
  const edits = [
    ...['1', '2', '6'].map(stroke),
    typing('Agents', () => String(random.between(1, 3))),
    typing('Seed', () => String(random.between(0, 200))),
    typing('Name', () => random.pick(['ab', 'cd'])),
    () => page.getByLabel('Order').selectOption(random.pick(['random', 'fixed'])),
  ];
  const moves = {
    edit: async () => {
      await random.pick(edits)();
      const { linked } = await look(page);
      if (JSON.stringify(linked) !== JSON.stringify(history[at]))
        history = [...history.slice(0, ++at), linked];
    },
    undo: async () => {
      await keys('Control+z');
      at = Math.max(at - 1, 0);
    },
    redo: async () => {
      await keys('Control+y');
      at = Math.min(at + 1, history.length - 1);
    },
    reload: async () => {
      await page.reload();
      [history, at, fitted] = [[history[at]], 0, nodesOf(history[at])];
    },
  };
  const round = ['edit', 'edit', 'edit', 'edit', 'edit', 'undo', 'undo', 'undo', 'redo', 'redo'];
  let wasEdited = false;
  for (let rounds = 0; rounds < (IS_LONG ? 30 : 3); rounds++) {
    const names = [...round, 'reload'];
    random.shuffle(names);
    for (const name of names) {
      await moves[name]();
      wasEdited ||= at > 0;
      const drawing = history[at];
      expect(await look(page), name).toEqual({
        screen: summaryOf(drawing),
        linked: drawing,
        stored: wasEdited ? [drawing] : [],
      });
    }
  }
  await page.goto(page.url().split('#')[0]);
  expect(parseLink(new URL(page.url()).hash).drawing).toEqual(history[at]);
});

test('Enter in a field changes nothing, and what is typed needs no confirming', async () => {
  const page = await openTeam();
  const drawing = async () => (await look(page)).linked;
  for (const name of ['Seed', 'Agents']) await field(page, name).press('Enter');
  expect(await drawing()).toEqual({ ...TEAM, agent: [0, 0] });

  await type(page, 'Agents', '12');
  await page.keyboard.press('Enter');
  await textOf(page.getByRole('alert')).toBe('Agents must be a whole number from 1 to 6.');
  expect((await look(page)).screen).toEqual(summaryOf(TEAM));

  await type(page, 'Seed', '42');
  await drag(page, [0, 14], [0, 14], nodesOf(TEAM));
  expect(await drawing()).toMatchObject({ seed: 42, tiles: { length: 7 } });
  await press(page, 'Undo');

  await type(page, 'Agents', '1');
  await press(page, 'Run');
  await page.getByLabel('Current step').waitFor();
});
