import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { expect, onTestFinished, test } from 'vitest';
import { serveWorkbench } from '../../src/cli/workbench-server.ts';
import { scratchFolder, tilewright } from '../support/cli.ts';
import { startUi } from './serve.ts';

async function statusOf(url, options) {
  const [response] = await once(get(url, options), 'response');
  response.resume();
  return response.statusCode;
}

test('it listens on loopback, answers to its own names alone, and serves only the page', async () => {
  const server = await serveWorkbench(0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  const url = `http://${address}:${port}/`;
  const as = (host) => statusOf(url, { headers: { host } });
  expect(address).toBe('127.0.0.1');
  expect(await as(`localhost:${port}`)).toBe(200);
  expect(await as(`other.invalid:${port}`)).toBe(403);
  expect(await as(`localhost.other.invalid:${port}`)).toBe(403);
  expect(await statusOf(url, { path: '/../../package.json' })).toBe(404);

  const { status, stderr } = tilewright(['ui', '--port', String(port)]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/it is in use/)]);
});

test("a file's instance reaches the page, with its name as text", async () => {
  const name = '"><script>$&</script>';
  const instance = { name, tiles: [[0, 0]], target: [[0, 0]], agent: [0, 0] };
  const file = join(scratchFolder(), 'one.json');
  writeFileSync(file, JSON.stringify(instance));
  const { document } = parseHTML(await (await fetch(await startUi(file))).text());
  const content = document.querySelector('meta[name=instance]').getAttribute('content');
  expect(JSON.parse(content)).toMatchObject(instance);
  expect(document.querySelectorAll('script')).toHaveLength(1);
});

test('a bad file is refused before anything is served', () => {
  const { status, stdout, stderr } = tilewright(['ui', '-', '--port', '0'], { input: '{"tiles"' });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/standard input: invalid JSON/);
});
