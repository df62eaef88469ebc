import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { instance as graphviz } from '@viz-js/viz';
import { expect } from 'vitest';
import { ALGORITHMS } from '../../src/algorithms/built-in.ts';
import { startRun } from '../../src/algorithms/run.ts';
import { chartOf } from '../../src/charts/chart.ts';
import { CHART_FORMATS, formatChart } from '../../src/charts/formats.ts';
import { machinesUnder } from '../../src/engine/program/machine-structure.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { stateGraphOf } from '../../src/workbench/chart/state-graph.ts';
import { CHART_FILES } from '../../src/workbench/sharing/files.ts';
import { example, ROOT, scratchFolder } from '../support/cli.ts';
import { IS_LONG } from '../support/long.ts';
import { startUi } from '../workbench/serve.ts';
import { button, goTo, press, save, stepOf, test, textOf, visit } from './page.ts';

const PROJECTOR = { viewport: { width: 1280, height: 720 } };
const instance = parseInstance(readFileSync(example('arrow')));

async function open(...flags) {
  const page = await visit(await startUi(example('arrow'), ...flags), PROJECTOR);
  await page.locator('.lit').first().waitFor({ state: 'attached' });
  return page;
}

/** For each machine that a run calls, the first step and the depth at which it does. */
function firstCalls(algorithm) {
  const { simulation } = startRun(instance, { algorithm });
  const calls = new Map();
  while (!simulation.ending && simulation.steps < 10_000) {
    for (const [depth, { machine }] of simulation.agent().stack().slice(1).entries())
      if (!calls.has(machine)) calls.set(machine, { step: simulation.steps, depth });
    simulation.advance(1);
  }
  return [...calls.values()];
}

/** Runs in the page: shows each call, points at each state, and lists what is cut or too small. */
async function findFaults(calls) {
  const faults = [];
  const frame = () => new Promise(requestAnimationFrame);
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const isWithin = (inner, outer) => {
    const [a, b] = [inner, outer].map((each) => each.getBoundingClientRect());
    return Math.max(b.left - a.left, a.right - b.right, b.top - a.top, a.bottom - b.bottom) < 0.5;
  };
  const checkOverflow = (element, place) => {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = element;
    if (scrollWidth > clientWidth || scrollHeight > clientHeight)
      faults.push(`${place}: ${element.className || element.localName} overflows`);
  };
  const checkCard = async (card) => {
    const [chart, list] = all('.chart, figcaption', card);
    const names = all('.state text', chart).map(({ textContent }) => textContent);
    if (new Set(names).size < names.length)
      faults.push(`${chart.ariaLabel}: two states look alike`);
    if (!isWithin(card, document.body)) faults.push(`${chart.ariaLabel}: off the screen`);
    for (const each of [card, chart, list]) checkOverflow(each, chart.ariaLabel);
    for (const state of all('.state', chart)) {
      const [outline, text] = all('path, text', state);
      const place = `${chart.ariaLabel}: ${text.textContent}`;
      const pixels = Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
      if (!isWithin(state, chart) || !isWithin(text, outline)) faults.push(`${place} is cut`);
      if (pixels < 11.99) faults.push(`${place} has ${pixels} pixels`);
      state.dispatchEvent(new PointerEvent('pointerover', { bubbles: true }));
      for (let turns = 0; turns < 3; turns++) await Promise.resolve();
      if (all('h3', list)[0].textContent !== text.textContent) faults.push(`${place} has no list`);
      checkOverflow(list, place);
    }
    chart.dispatchEvent(new PointerEvent('pointerleave'));
  };
  const [field] = all('.position input');
  for (const { step, depth } of calls) {
    field.value = String(step);
    field.dispatchEvent(new Event('change'));
    do await frame();
    while (
      Number(all('[aria-label="Timeline"]')[0].value) !== step ||
      !all('.calls button')[depth]
    );
    all('.calls button:not([aria-pressed=true])')
      .find((each) => each === all('.calls button')[depth])
      ?.click();
    await frame();
    const cards = all('.charts > .card');
    if (cards.length !== 2) faults.push(`step ${step} shows ${cards.length} charts`);
    for (const card of cards) await checkCard(card);
  }
  return faults;
}

/** Runs in the page: what is cut of the algorithm's card, and of each phase's if it were shown. */
function findCropped(phases) {
  const overflows = (box) =>
    box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
  const list = document.querySelector('.algorithm-card select');
  const name = document.createElement('canvas').getContext('2d');
  name.font = getComputedStyle(list).font;
  const roomForArrow = 36;
  const isNameCut =
    name.measureText(list.selectedOptions[0].text).width > list.clientWidth - roomForArrow;

  const card = document.querySelector('.phase-card');
  const copy = card.cloneNode(true);
  card.replaceWith(copy);
  const cropped = phases.filter(({ description, width, height }) => {
    copy.querySelector('.description').textContent = description;
    copy.querySelector('.statechart').style.cssText = `--width: ${width}; --height: ${height}`;
    return overflows(copy.querySelector('.chart'));
  });
  copy.replaceWith(card);
  return [
    ...(isNameCut ? ['its name'] : []),
    ...(overflows(document.querySelector('.algorithm-card .chart')) ? ['its chart'] : []),
    ...cropped.map(({ id }) => id),
  ];
}

// One run does not call every machine, so each is laid out and held against the room.
test('on both projectors, with or without a presentation, no graph and no name is cropped', async () => {
  const [page, viz] = [await open(), await graphviz()];
  const phasesOf = (machine) =>
    machinesUnder(machine)
      .filter((each) => each !== machine)
      .map((callee) => {
        const svg = viz.renderString(stateGraphOf(chartOf(callee)), { format: 'svg' });
        const [width, height] = /viewBox="\S+ \S+ (\S+) (\S+)"/.exec(svg).slice(1).map(Number);
        return { id: callee.id, description: callee.root.description, width, height };
      });
  // A window that fills the screen cannot be resized.
  await page.evaluate(() => {
    document.documentElement.requestFullscreen = undefined;
  });
  const algorithms = ALGORITHMS.map(({ name, machine }) => [name, phasesOf(machine)]);
  for (const mode of ['workbench', 'presentation']) {
    if (mode === 'presentation') await press(page, 'Present');
    for (const viewport of [{ width: 1024, height: 768 }, PROJECTOR.viewport]) {
      await page.setViewportSize(viewport);
      for (const [name, phases] of algorithms) {
        await page.locator('.algorithm-card select').selectOption(name);
        const place = `${name} in a ${mode} ${viewport.width} wide`;
        expect.soft(await page.evaluate(findCropped, phases), place).toEqual([]);
      }
    }
  }
});

test.each(IS_LONG ? ['the workbench', 'a presentation'] : ['the workbench'])(
  'in %s at 1280×720, every chart of every algorithm is whole, in 12 pixels or more',
  async (mode) => {
    const page = await open();
    if (mode === 'a presentation') await press(page, 'Present');
    for (const { name } of ALGORITHMS) {
      await page.getByLabel('Algorithm', { exact: true }).selectOption(name);
      const calls = firstCalls(name);
      expect(calls.length, name).toBeGreaterThan(0);
      expect.soft(await page.evaluate(findFaults, calls), name).toEqual([]);
    }
  },
);

test('the list follows the active state, the pointer and the focus', async () => {
  const page = await open();
  const list = page.locator('.algorithm-card .transitions');
  await textOf(list).toMatch(/^FindBoundary\s+\[tileInHand\].*→\sTraverseColumn/s);
  await button(page, 'Run to CompactSupply').hover();
  await textOf(list).toMatch(/^CompactSupply/);
  await page.mouse.move(0, 0);
  await textOf(list).toMatch(/^FindBoundary/);
  await button(page, 'Run to TraverseColumn').focus();
  await textOf(list).toMatch(/^TraverseColumn/);
  await page.keyboard.press('Enter');
  await stepOf(page).toBeGreaterThan(0);
  await textOf(page.locator('.state-search p')).toMatch(/^Entered/);
});

test('the labelled chart is one click away, and is saved in every format', async () => {
  const page = await open();
  const { machine } = startRun(instance).simulation.program;
  for (const format of CHART_FORMATS) {
    const { content } = await save(page, CHART_FILES[format].label);
    expect(String(content)).toBe(await formatChart(machine, format, 0));
  }
  await press(page, `Show the labelled chart of ${machine.id}`);
  const picture = page.getByAltText(`The statechart of ${machine.id}`);
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
  expect(decodeURIComponent(await picture.getAttribute('src'))).toContain('[tileInHand]');
});

test('nested and parallel states are all lit, with the transition of each region', async () => {
  const page = await open('--algorithm', join(ROOT, 'test/fixtures/machines/regions.ts'));
  await page.locator('.verdict').waitFor();
  await goTo(page, 1);
  const lit = () =>
    page.locator('.algorithm-card .lit').evaluateAll((all) => all.map(({ id }) => id).sort());
  const paths = ['clock', 'clock.running', 'clock.running.tock', 'legs', 'legs.south'];
  await expect.poll(lit).toEqual(paths.map((path) => `state-${path}`));
  expect(await page.locator('.algorithm-card .taken').count()).toBe(2);
  expect(await page.locator('.phase-card').count()).toBe(0);
});

test('a graph that is too large keeps its letters, and scrolls to the active state', async () => {
  const file = join(scratchFolder(), 'long.ts');
  writeFileSync(
    file,
    `import { createMachine } from 'xstate';
    const states = { s60: { type: 'final' } };
    for (let i = 0; i < 60; i++) states['s' + i] = { on: { LOOK: 's' + (i + 1) } };
    export default createMachine({ id: 'Long', initial: 's0', states });`,
  );
  const page = await open('--algorithm', file);
  await page.locator('#state-s60.lit').waitFor();
  const [state, chart] = [
    await page.locator('.lit text').boundingBox(),
    await page.locator('.chart').boundingBox(),
  ];
  expect(state.y + state.height).toBeLessThanOrEqual(chart.y + chart.height);
  expect(await page.locator('.lit text').evaluate((text) => text.getScreenCTM().a)).toBeCloseTo(1);
  expect(await page.locator('.chart').evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(500);
});
