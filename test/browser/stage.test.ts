import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { startRun } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { example } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { button, goTo, press, save, stepOf, test, visit } from './page.ts';

const PROJECTOR = { viewport: { width: 1280, height: 720 } };
const instance = parseInstance(readFileSync(example('arrow')));

async function open(options) {
  const page = await visit(await startUi(example('arrow')), options);
  await page.locator('.lit').first().waitFor({ state: 'attached' });
  return page;
}

test('a presentation has large letters, and a clicker goes on and back', async () => {
  const page = await open(PROJECTOR);
  await press(page, 'Present');
  await expect.poll(() => button(page, 'Open').count()).toBe(0);
  for (const key of ['PageDown', 'PageDown', 'PageDown', 'PageUp']) await page.keyboard.press(key);
  await stepOf(page).toBe(2);

  const letters = page.locator('.lit text');
  expect(
    Math.min(
      ...(await letters.evaluateAll((all) => all.map((text) => 12 * text.getScreenCTM().a))),
    ),
  ).toBeGreaterThan(17.9);

  await press(page, 'phase');
  const { simulation } = startRun(instance);
  simulation.advance(2);
  const stops = [2];
  while (stops.length < 4) {
    const phase = simulation.phaseOf();
    while (simulation.phaseOf() === phase) simulation.advance(1);
    await page.keyboard.press('PageDown');
    await stepOf(page).toBe(simulation.steps);
    stops.push(simulation.steps);
  }
  for (const stop of stops.slice(1, -1).reverse()) {
    await page.keyboard.press('PageUp');
    await stepOf(page).toBe(stop);
  }
  // Enter gives the keys back even if nothing was typed, and PageUp goes to the phase's start.
  await goTo(page, stops[1] + 1);
  await page.getByLabel('Current step').press('Enter');
  await page.keyboard.press('ArrowRight');
  await stepOf(page).toBe(stops[1] + 2);
  await page.getByLabel('Current step').press('PageUp');
  await stepOf(page).toBe(stops[1]);

  const room = await page.locator('.charts').boundingBox();
  await page.locator('.algorithm-card .lit').click();
  await page.locator('.state-search').waitFor();
  expect(await page.locator('.charts').boundingBox()).toEqual(room);
  expect(await button(page, 'Fit').isVisible()).toBe(true);
  await page.keyboard.press('Escape');
  await button(page, 'Open').waitFor();
});

test('the lattice follows the dark theme, and saved pictures do not', async () => {
  const page = await open();
  const brightness = () =>
    page
      .locator('.lattice')
      .evaluate((canvas) => canvas.getContext('2d').getImageData(5, 5, 1, 1).data[0]);
  const [svg, png] = [await save(page, 'SVG'), await save(page, 'PNG')];
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(brightness).toBeLessThan(60);
  expect([await save(page, 'SVG'), await save(page, 'PNG')]).toEqual([svg, png]);
});

test.each([
  ['a tablet', 820, 1180],
  ['a phone', 390, 844],
  ['a phone held sideways', 844, 390],
  ['a small phone held sideways', 667, 375],
])('on %s, Play is in sight and every target has 44 pixels', async (_, width, height) => {
  const page = await open({ viewport: { width, height }, hasTouch: true, isMobile: true });
  const smallTargets = () =>
    page.locator('button, select, input, summary').evaluateAll((controls) =>
      controls
        .map((control) => (control.type === 'checkbox' ? control.closest('label') : control))
        .filter((control) => control.checkVisibility())
        .filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 44)
        .map(({ outerHTML }) => outerHTML),
    );
  const play = await button(page, 'Play').boundingBox();
  expect(play.y + play.height).toBeLessThanOrEqual(height);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  expect(await smallTargets()).toEqual([]);
  for (const name of ['Present', 'End the presentation', 'Edit', 'Open']) {
    await button(page, name).tap();
    expect(await smallTargets()).toEqual([]);
  }
});
