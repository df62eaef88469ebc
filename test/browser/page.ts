import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test as plainTest } from 'vitest';
import { pointOf } from '../../src/render/picture/plane.ts';
import { Camera } from '../../src/workbench/camera.ts';
import { launchChromium } from './chromium.ts';

let browser;

/** All files share one Chromium, since a start takes longer than many a test. */
export const test = plainTest.extend({
  chromium: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    { scope: 'worker', auto: true },
  ],
});

/**
 * Opens a page in a fresh profile. The test fails if any of its windows logs an error or asks for
 * anything off loopback; such a request is stopped before it is made.
 */
export async function visit(url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const faults = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().stack));
  await context.route(
    ({ hostname }) => hostname !== '127.0.0.1',
    (route) => {
      faults.push(`a request to ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** A server on loopback for one test. */
export async function serve(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const press = (page, name) => button(page, name).click();

export const textOf = (locator) => expect.poll(() => locator.innerText());

export const stepOf = (page) =>
  expect.poll(async () =>
    Number((await page.getByLabel('Current step').inputValue()).replace(/,/g, '')),
  );

export async function goTo(page, step) {
  await page.getByLabel('Current step').fill(String(step));
  await page.keyboard.press('Enter');
  await stepOf(page).toBe(step);
}

/** Drags a brush in a straight line between two nodes of a drawing that was opened blank. */
export async function paint(page, brush, from, to = from) {
  await page.getByRole('button', { name: new RegExp(`^${brush}$`, 'i') }).click();
  await drag(page, from, to);
}

/** `fitted` are the nodes of the drawing as it was opened, which decide where the camera looks. */
export async function drag(page, from, to, fitted = []) {
  const { x, y, width, height } = await page.locator('.lattice').boundingBox();
  const camera = new Camera();
  camera.size.value = [width, height];
  camera.fit(fitted);
  const [start, end] = [from, to].map((node) => pointOf(node, camera.viewport.value));
  await page.mouse.move(x + start[0], y + start[1]);
  await page.mouse.down();
  await page.mouse.move(x + end[0], y + end[1]);
  await page.mouse.up();
}

export async function save(page, item) {
  await press(page, 'Save');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, item)]);
  return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
}

export async function chooseFile(page, name, content) {
  await press(page, 'Open');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    press(page, 'Choose a file'),
  ]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
}
