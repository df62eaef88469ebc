import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { example, startTilewright } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { button, chooseFile, stepOf, test, textOf, visit } from './page.ts';

const title = (page) => page.locator('.plate h2');
const problems = (page) => page.getByLabel('Problems');

const openWheel = async () =>
  visit(await startUi(example('wheel')), { permissions: ['clipboard-read', 'clipboard-write'] });

async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('Control+v');
}

async function drop(page, text) {
  await page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'dropped.txt'));
    dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
  }, text);
}

test('keys drive the run after an algorithm or a speed is chosen, and ↑ and ↓ choose', async () => {
  const page = await openWheel();
  const algorithm = page.getByRole('combobox', { name: 'Algorithm' });
  const speed = page.getByRole('slider', { name: 'Speed' });
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await algorithm.focus();
  await algorithm.selectOption('counter');
  await textOf(page.getByLabel('Senses')).toMatch(/counter is 0\s+yes$/);
  await textOf(page.getByLabel('Unseen')).toMatch(/^counter\s+0$/);
  for (const control of [algorithm, speed]) {
    if (control === speed) await speed.click();
    const chosen = await control.inputValue();
    await keys('Home', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft');
    await stepOf(page).toBe(2);
    await keys('p');
    await stepOf(page).toBeGreaterThan(2);
    expect(await control.inputValue()).toBe(chosen);
    await keys('ArrowDown');
    await expect.poll(() => control.inputValue()).not.toBe(chosen);
    await keys('ArrowUp');
    await expect.poll(() => control.inputValue()).toBe(chosen);
  }
});

test('a pasted picture or JSON opens, can be undone, and says why if it cannot be read', async () => {
  const page = await openWheel();
  const wheel = await title(page).innerText();
  await paste(page, '+\n\n@\n\n-\n');
  await textOf(title(page)).toBe('Pasted text');
  await page.getByLabel('Current step').focus();
  await paste(page, '{"name":"pair","tiles":[[0,0],[0,2]],"target":[[0,2],[0,4]],"agent":[0,0]}');
  await textOf(title(page)).toBe('pair');
  await paste(page, '12');
  await expect.poll(() => page.getByLabel('Current step').inputValue()).toContain('12');
  await page.keyboard.press('Enter');
  await paste(page, '{"tiles": [[0, 0]');
  await textOf(page.getByRole('alert')).toMatch(/^Pasted text: .*JSON/);
  await textOf(title(page)).toBe('pair');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await textOf(title(page)).toBe(wheel);
});

const INCOMPLETE = [
  ['+\n\nO\n\n-\n', /no agent/],
  ['+\n\n@\n\n-\n\n-\n', /2 against 3/],
  ['{"tiles":[[0,0],[0,6]],"target":[[0,0],[0,2]],"agent":[0,0]}', /connected/],
  ['{"robots":{},"tiles":{"a":{"node":{"x":0,"y":0}}},"targetNodes":[]}', /no agent/],
];

test('an incomplete drawing opens in the editor from a file, a drop or a paste', async () => {
  const page = await openWheel();
  for (const open of [(_, text) => chooseFile(page, 'draft.txt', text), drop, paste]) {
    for (const [text, problem] of INCOMPLETE) {
      await open(page, text);
      await textOf(problems(page)).toMatch(problem);
      await page.keyboard.press('Control+z');
      await textOf(problems(page)).toMatch(/valid instance/);
    }
  }
  await paste(page, `${INCOMPLETE[2][0]}\n${INCOMPLETE[3][0]}`);
  await page.getByRole('button', { name: /To repair.*no robot/ }).click();
  await textOf(problems(page)).toMatch(/no agent/);
});

test('ui FILE opens an incomplete drawing, which runs once it is repaired', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tilewright-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'draft.json'), '{"tiles":[[0,0],[0,2]],"target":[[0,2],[0,4]]}');
  const ui = startTilewright(['ui', join(folder, 'draft.json'), '--port', '0']);
  const [line] = await once(ui.stdout, 'data');
  const page = await visit(/http:\S+/.exec(String(line))[0]);
  await textOf(problems(page)).toMatch(/no agent/);
  for (const key of ['4', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  await button(page, 'Run it').click();
  await page.keyboard.press('End');
  await textOf(page.getByTestId('progress')).toMatch(/Solved/);
});
