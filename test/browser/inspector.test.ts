import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { machines } from '../../machines/catalog.ts';
import { run } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { letterOf } from '../../src/lattice/action.ts';
import { example } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { button, goTo, press, serve, test, textOf, visit } from './page.ts';
import { serveViewer } from './serve-viewer.ts';

/** The button is found by the mock's host, so it cannot be pressed while it names another. */
async function connect(page, url) {
  await press(page, 'Inspector');
  await page.getByLabel('Viewer', { exact: true }).fill(url);
  const [viewer] = await Promise.all([
    page.waitForEvent('popup'),
    press(page, `Connect to ${new URL(url).host}`),
  ]);
  return viewer;
}

test('the button names the hosted viewer first, whatever a link says, and opens nothing', async () => {
  const [url, mock] = [await startUi(), await serveViewer()];
  const { hash } = new URL((await visit(url)).url());
  const page = await visit(`${url}?viewer=${mock}${hash}&viewer=${mock}`);
  await press(page, 'Inspector');
  await textOf(page.getByRole('dialog')).toMatch(/Stately's hosted page/);
  expect(await button(page, 'Connect to stately.ai').count()).toBe(1);
  await page.getByLabel('Viewer', { exact: true }).fill('file:viewer.html');
  expect(await button(page, 'Connect').isDisabled()).toBe(true);
  expect(page.context().pages()).toHaveLength(1);
});

test('a viewer gets whole machines, and then each step that the workbench takes', async () => {
  const page = await visit(await startUi(example('snowflake')));
  const { actions } = run(parseInstance(readFileSync(example('snowflake'))), { actions: true });
  await goTo(page, 100);
  const viewer = await connect(page, await serveViewer());
  const received = (type) => viewer.evaluate((t) => received.filter((m) => m.type === t), type);
  const steps = () =>
    expect.poll(async () =>
      (await received('@xstate.event'))
        .flatMap(({ event }) => (event.type === 'ACT' ? [letterOf(event.action)] : []))
        .join(''),
    );
  await textOf(page.getByRole('status')).toMatch(/follows this run/);
  await goTo(page, 125);
  await steps().toBe(actions.slice(100, 125));
  await goTo(page, 3);
  await expect
    .poll(async () => new Set((await received('@xstate.actor')).map(({ rootId }) => rootId)).size)
    .toBe(2);
  await goTo(page, 9);
  await steps().toBe(actions.slice(100, 125) + actions.slice(3, 9));

  const arrivals = await received('@xstate.actor');
  const known = new Set(arrivals.map(({ sessionId }) => sessionId));
  for (const { sessionId } of await received('@xstate.snapshot'))
    expect(known).toContain(sessionId);
  const definitions = arrivals.map(({ definition }) => JSON.parse(definition));
  expect(definitions.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['LatticeEnvironment', 'SimplyConnected']),
  );
  expect(definitions.find(({ id }) => id === 'FindSupply').states).toEqual(
    machines['hole-free/FindSupply'].config.states,
  );

  await press(page, 'Disconnect');
  await expect.poll(() => viewer.isClosed()).toBe(true);
});

test('a viewer that leads on to another origin is sent nothing', async () => {
  const elsewhere = await serveViewer();
  const redirect = await serve((_, response) =>
    response.writeHead(302, { location: elsewhere }).end(),
  );
  const page = await visit(await startUi());
  const viewer = await connect(page, redirect);
  await viewer.waitForFunction(() => window.received);
  await goTo(page, 5);
  await page.waitForTimeout(500);
  await textOf(page.getByRole('status')).toMatch(/has not answered/);
  expect(await viewer.evaluate(() => received)).toEqual([]);
});
