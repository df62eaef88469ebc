import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { parseInstance, run } from '../../src/index.ts';
import { letterOf } from '../../src/lattice/action.ts';
import { startInspect } from '../charts/inspect-command.ts';
import { example } from '../support/cli.ts';
import { launchChromium } from './chromium.ts';

/** Serves a stand-in for the hosted viewer on loopback, under an origin of its own. */
async function serveViewer() {
  const input = fileURLToPath(new URL('stately-viewer.ts', import.meta.url));
  const options = { write: false, rollupOptions: { input } };
  const { output } = await build({ configFile: false, logLevel: 'silent', build: options });
  const server = createServer(({ url }, response) => {
    const isScript = url === '/viewer.js';
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? output[0].code : '<script type="module" src="/viewer.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

test('the page steps and plays a run, and hands the viewer every event', async () => {
  const viewer = await serveViewer();
  const flags = ['--start-at', '30', '--paused', '--speed', '1000'];
  const session = await startInspect([example('arrow'), ...flags], viewer);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL('/', request.url()).href));

  await page.goto(session.url);
  await page.getByText(/step 30 · \w+ · paused/).waitFor();
  await page.getByRole('button', { name: 'Step' }).click();
  await page.getByText(/step 31 · \w+ · paused/).waitFor();
  await page.getByRole('button', { name: 'Play' }).click();
  await page.getByText(/solved/).waitFor();
  expect(await session.ended).toBe(0);

  const received = () => page.frame({ url: viewer }).evaluate(() => globalThis.received);
  const letters = async () =>
    (await received())
      .filter(({ type, event }) => type === '@xstate.event' && event.type === 'ACT')
      .map(({ event }) => letterOf(event.action))
      .join('');
  const { actions } = run(parseInstance(readFileSync(example('arrow'), 'utf8')), { actions: true });
  await expect.poll(letters, { timeout: 30_000 }).toBe(actions.slice(30));
  expect((await received())[0]).toMatchObject({ name: 'LatticeEnvironment' });
  expect(origins).toEqual(new Set([session.url, viewer]));
});
