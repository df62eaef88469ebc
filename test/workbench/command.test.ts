import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { expect, onTestFinished, test } from 'vitest';
import { shellCommand } from '../../src/cli/terminal/shell.ts';
import { serveWorkbench } from '../../src/cli/ui/workbench-server.ts';
import { ROOT, scratchFolder, tilewright } from '../support/cli.ts';
import { startUi } from './serve.ts';
import '../../src/share-entries.ts';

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

const FORAGER = join(ROOT, 'examples/machines/forager.ts');

test("with a module, it serves that module's build and none of the files around it", async () => {
  const folder = scratchFolder();
  const [module, other] = [join(folder, 'mine.ts'), join(folder, 'other.ts')];
  copyFileSync(FORAGER, module);
  writeFileSync(other, 'export default "not imported";');
  const url = await startUi('--algorithm', module);
  const [news] = await once(get(`${url}machine/news?file=${other}`), 'response');
  const { id, file } = JSON.parse(String((await once(news, 'data'))[0]).replace('data: ', ''));
  news.destroy();
  expect(file).toBe(module);

  const build = await fetch(`${url}machine/${id}.js?file=${other}`);
  expect(await build.text()).toContain('Forager');
  expect(build.headers.get('cross-origin-resource-policy')).toBe('same-origin');
  expect(build.headers.get('access-control-allow-origin')).toBeNull();
  for (const path of ['/machine/news', `/machine/${id}.js`, `/machine/${id}.js.map`]) {
    expect(await statusOf(url, { path, headers: { host: 'other.invalid' } })).toBe(403);
  }
  for (const path of [
    module,
    other,
    '/other.ts',
    '/machine/other.ts',
    '/machine/../cli.js',
    '/machine/0.js',
  ]) {
    expect([path, await statusOf(url, { path })]).toEqual([path, 404]);
  }
  expect(await statusOf(await startUi(), { path: '/machine/news' })).toBe(404);
});

test.each([
  ['missing.ts', /missing.ts: no such file/],
  ['fastest', /unknown algorithm "fastest"/],
])('--algorithm %s is refused before anything is served', (algorithm, message) => {
  const { status, stdout, stderr } = tilewright(['ui', '--port', '0', '--algorithm', algorithm]);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
});

/** The words that a shell makes of a command. */
const wordsOf = (command) =>
  execFileSync('bash', ['-c', `printf '%s\\0' ${command}`], { encoding: 'utf8' })
    .split('\0')
    .slice(0, -1);

test('a printed command keeps every word whole, and holds no control character', () => {
  const words = ['plain.ts', "it's", '$HOME `pwd` *', '', '~', 'a\nb\u001b\u0085c', 'é!"\\'];
  expect(wordsOf(shellCommand(words))).toEqual(words);
  expect(shellCommand(words)).not.toMatch(/\p{Cc}/u);
});

test('verify and merge print the command that opens their failure, whose file holds the limit if that was the cause', () => {
  const cwd = scratchFolder();
  const printed = (...args) => wordsOf(tilewright(args, { cwd }).stdout.trim().split('\n').at(-1));
  const verify = ['verify', '--exhaustive', '3', '--workers', '1'];
  copyFileSync(FORAGER, join(cwd, "Ada's machine.ts"));
  expect(
    printed(...verify, '-a', "Ada's machine.ts", '--max-steps', '9999', '--output=-a b.json'),
  ).toEqual([...['npx', 'tilewright', 'ui', './-a b.json', '--algorithm', "Ada's machine.ts"]]);
  tilewright([...verify, '--max-steps', '2', '--shard', '1/1', '-o', 'shard.json'], { cwd });
  expect(printed('merge', 'shard.json').join(' ')).toBe(
    'npx tilewright ui failure-1.json --algorithm auto',
  );
  expect(tilewright(['run', 'failure-1.json'], { cwd }).stdout).toContain('limit of 2 steps');
});
