import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALGORITHMS } from '../../src/algorithms/built-in.ts';
import { startRun } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { example, ROOT } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { button, goTo, press, save, stepOf, visit } from './page.ts';

const PROJECTOR = { viewport: { width: 1280, height: 720 } };
const instance = parseInstance(readFileSync(example('arrow')));

async function open(options) {
  const page = await visit(await startUi(example('arrow')), options);
  await page.locator('.lit').first().waitFor({ state: 'attached' });
  return page;
}

/** The steps that make a change of the outermost or the innermost state that is not yet `seen`. */
function novelSteps(algorithm, seen) {
  const { simulation } = startRun(instance, { algorithm });
  const placeAt = (depth) => {
    const { machine, state } = simulation.stack().at(depth);
    return `${machine.id}.${state}`;
  };
  const steps = [];
  while (!simulation.ending && simulation.steps < 10_000) {
    const from = [0, -1].map(placeAt);
    simulation.advance(1);
    const known = seen.size;
    seen.add(`${from[0]} ${placeAt(0)}`).add(`${from[1]} ${placeAt(-1)}`);
    if (seen.size > known) steps.push(simulation.steps);
  }
  return steps;
}

/** Runs in the page: goes to each step, and measures both charts there. */
async function measureCharts(steps) {
  const field = document.querySelector('[aria-label="Current step"]');
  const measure = (figure) => {
    const within = (outer) => (element) => {
      const [a, b] = [element, outer].map((each) => each.getBoundingClientRect());
      const isOnScreen = a.right <= innerWidth && a.bottom <= innerHeight;
      return (
        isOnScreen &&
        a.left >= b.left &&
        a.right <= b.right &&
        a.top >= b.top &&
        a.bottom <= b.bottom
      );
    };
    const all = (selector) => [...figure.querySelectorAll(selector)];
    const [chart, caption] = all('.chart, .just-taken');
    const sizeOf = (text) =>
      Number.parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM?.().a ?? 1);
    const squeezed = (text) => text.replace(/\s/g, '');
    const label = squeezed(caption.lastElementChild.textContent);
    const arrow = all('.taken').findLast((edge) => squeezed(edge.textContent) === label);
    return {
      place: `${chart.ariaLabel}: ${caption.textContent}`,
      showsState: all('.lit').length > 0 && all('.lit').every(within(chart)),
      showsCaption: [...caption.children].every(within(figure.parentNode)),
      hasArrow: arrow !== undefined,
      showsLabel: [...(arrow?.querySelectorAll('text') ?? [])].every(within(chart)),
      hasCue:
        within(chart)(chart.querySelector('.graph')) ||
        all('.more').length > 0 ||
        all('text').every(within(chart)),
      pixels: Math.min(...all('.lit text, .taken text, .just-taken').map(sizeOf)),
    };
  };
  const frame = () => new Promise(requestAnimationFrame);
  const moments = [];
  for (const step of steps) {
    field.value = String(step);
    field.dispatchEvent(new Event('change'));
    field.value = '';
    do await frame();
    while (field.value.replace(/,/g, '') !== String(step));
    moments.push([...document.querySelectorAll('.statechart')].map(measure));
  }
  return moments;
}

test('every algorithm shows its state and its last transition, in 12 pixels at 1280×720', async () => {
  const page = await open(PROJECTOR);
  const seen = new Set();
  for (const { name } of ALGORITHMS) {
    await page.getByLabel('Algorithm', { exact: true }).selectOption(name);
    const moments = await page.evaluate(measureCharts, novelSteps(name, seen));
    const charts = moments.flat();
    const isSound = (chart) =>
      chart.showsState &&
      chart.showsLabel &&
      chart.showsCaption &&
      chart.hasCue &&
      chart.pixels > 11.99;
    expect(moments.length, name).toBeGreaterThan(0);
    expect(
      charts.filter((chart) => !isSound(chart)),
      name,
    ).toEqual([]);
    expect(
      moments.map((both) => both.at(-1)).filter(({ hasArrow }) => !hasArrow),
      name,
    ).toEqual([]);
  }
});

test('nested and parallel states are all lit, with the transition of each region', async () => {
  const machine = join(ROOT, 'test/fixtures/machines/regions.ts');
  const page = await visit(await startUi(example('arrow'), '--algorithm', machine), PROJECTOR);
  await page.locator('.verdict').waitFor();
  await goTo(page, 1);
  const lit = () =>
    page.locator('.algorithm-card .lit').evaluateAll((all) => all.map(({ id }) => id).sort());
  const paths = ['clock', 'clock.running', 'clock.running.tock', 'legs', 'legs.south'];
  await expect.poll(lit).toEqual(paths.map((path) => `state-${path}`));
  expect(await page.locator('.algorithm-card .taken').count()).toBe(2);
});

test('a chart pans and zooms by mouse and keys, and goes back to following', async () => {
  const page = await open(PROJECTOR);
  const chart = page.locator('.algorithm-card .chart');
  const place = () => chart.locator('.lit').boundingBox();
  const followed = await place();
  await chart.hover();
  await page.mouse.down();
  await page.mouse.move(700, 150, { steps: 2 });
  await page.mouse.up();
  const dragged = await place();
  expect(dragged.x).toBeLessThan(followed.x - 50);
  await page.keyboard.press('Shift+ArrowLeft');
  expect((await place()).x).toBeCloseTo(dragged.x + 60);
  await page.keyboard.press('+');
  expect((await place()).width).toBeCloseTo(1.4 * followed.width, 0);
  await page.mouse.wheel(0, 400);
  await expect.poll(async () => (await place()).width).toBeLessThan(followed.width);
  await page.keyboard.press('ArrowRight');
  await stepOf(page).toBe(1);
  await goTo(page, 0);
  await press(page, 'Follow the active state');
  expect(await place()).toEqual(followed);
});

test('a presentation has large letters, and a clicker goes on and back', async () => {
  const page = await open(PROJECTOR);
  await press(page, 'Present');
  await expect.poll(() => button(page, 'Open').count()).toBe(0);
  for (const key of ['PageDown', 'PageDown', 'PageDown', 'PageUp']) await page.keyboard.press(key);
  await stepOf(page).toBe(2);

  await press(page, 'phase');
  const { simulation } = startRun(instance);
  simulation.advance(2);
  const stops = [2];
  while (stops.length < 4) {
    const { phase } = simulation;
    while (simulation.phase === phase) simulation.advance(1);
    await page.keyboard.press('PageDown');
    await stepOf(page).toBe(simulation.steps);
    stops.push(simulation.steps);
  }
  for (const stop of stops.slice(0, -1).reverse()) {
    await page.keyboard.press('PageUp');
    await stepOf(page).toBe(stop);
  }

  for (const chart of (await page.evaluate(measureCharts, [10, 60])).flat()) {
    expect(chart).toMatchObject({ showsState: true, showsCaption: true });
    expect(chart.pixels).toBeGreaterThan(17.9);
  }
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
