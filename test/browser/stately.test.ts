import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parseInstance, run } from '../../src/index.ts';
import { letterOf } from '../../src/lattice/action.ts';
import { startInspect } from '../charts/inspect-command.ts';
import { example } from '../support/cli.ts';
import { test, visit } from './page.ts';
import { serveViewer } from './serve-viewer.ts';

test('the page steps and plays a run, and hands the viewer every event', async () => {
  const viewer = `${await serveViewer()}/`;
  const flags = ['--start-at', '30', '--paused', '--speed', '1000'];
  const session = await startInspect([example('arrow'), ...flags], viewer);
  const page = await visit('about:blank');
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
