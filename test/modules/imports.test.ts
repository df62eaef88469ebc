import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ModuleBuilder } from '../../src/cli/ui/module-builder.ts';
import { checkShards } from '../../src/experiments/shard.ts';
import { loadModule } from '../../src/modules/load-module.ts';
import { tilewright } from '../support/cli.ts';
import { folderWith, machineWith } from './support.ts';
import '../../src/share-entries.ts';

const digestIn = async (folder) => (await loadModule(join(folder, 'main.ts'))).importsDigest();

test('the digest follows every imported file, and not the folder', async () => {
  const imported = {
    'typed.ts': "export * from './deep/plain.mjs';",
    'deep/plain.mjs': 'export const a = 1;',
    'common.cjs': "require('./required.json'); try { require('absent'); } catch {}",
    'required.json': '{}',
    'data.json': '{}',
    'twin.js': '',
    'later.ts': '',
    'computed.ts': '',
    'node_modules/pack/index.js': "require('./inner.js');",
    'node_modules/pack/inner.js': '',
  };
  const files = {
    ...imported,
    'twin.ts': '',
    'main.ts': `import './typed.ts'; import './common.cjs'; import './twin'; import 'pack'; import 'node:fs';
      export { default as data } from './data.json' with { type: 'json' };
      export const later = () => import('./later.ts');
      await import(['.', 'computed.ts'].join('/'));`,
  };
  const folder = folderWith(files);
  const digests = new Set([await digestIn(folder)]);
  expect(digests).toContain(await digestIn(folderWith(files)));
  for (const path of Object.keys(imported)) {
    appendFileSync(join(folder, path), '\n');
    const digest = await digestIn(folder);
    expect([path, digests.has(digest)]).toEqual([path, false]);
    digests.add(digest);
  }
  appendFileSync(join(folder, 'twin.ts'), '\n');
  expect(digests).toContain(await digestIn(folder));
});

test('a module that imports no file keeps the fingerprint of earlier releases', async () => {
  expect(await digestIn(folderWith({ 'main.ts': machineWith({}) }))).toBeUndefined();
});

test('every subpath of xstate and tilewright can be imported, in the workbench too', async () => {
  const require = createRequire(import.meta.url);
  const subpaths = Object.entries({ xstate: 'xstate', tilewright: '../..' }).flatMap(([name, at]) =>
    Object.keys(require(`${at}/package.json`).exports).map((path) => name + path.slice(1)),
  );
  const source = subpaths.map((path, index) => `export * as p${index} from '${path}';`).join('\n');
  const path = join(folderWith({ 'main.ts': source }), 'main.ts');
  const { exports } = await loadModule(path);
  expect(Object.values(exports).filter((each) => Object.keys(each).length > 0)).toHaveLength(
    subpaths.length,
  );
  const builder = await ModuleBuilder.start(path);
  onTestFinished(() => builder.stop());
  expect(builder.latest.problems).toEqual([]);
});

test('shards merge unless they are known to differ in their imports', () => {
  const check =
    (...works) =>
    () =>
      checkShards(
        works.map((work, at) => ({ file: 'abc'[at], work, shard: { index: at + 1, count: 3 } })),
      );
  expect(check('x', 'x+1', 'x+1')).not.toThrow();
  expect(check('x', 'x+1', 'x+2')).toThrow('b and c come from different versions of a file');
  expect(check('y', 'x+1', 'x+1')).toThrow('different commands');
});

function lifter(command) {
  const cwd = folderWith({
    'helper.ts': "export const ACTIONS = ['lift'];",
    'machine.ts': machineWith({
      top: "import { ACTIONS } from './helper.ts';",
      actions: 'ACTIONS',
      goal: 'return carrying',
    }),
  });
  const out = join(cwd, 'out');
  return {
    cwd,
    run: (...more) =>
      tilewright([...`${command} -a machine.ts --workers 1 -o out`.split(' '), ...more], { cwd }),
    read: () => readFileSync(out, 'utf8'),
    write: (text) => writeFileSync(out, text),
    breakHelper: () => writeFileSync(join(cwd, 'helper.ts'), 'export const ACTIONS = [];'),
  };
}

const asEarlierRelease = (text) => text.replaceAll(/\+\w{12}/g, '');

test('a sweep is not resumed after an import changes, and an earlier one is checked first', () => {
  const { run, read, write, breakHelper } = lifter('sweep --family line --tiles 4,5,6');
  run();
  const whole = read();
  const begun = asEarlierRelease(whole).slice(0, -20);
  write(begun);
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringContaining('done again') });
  expect(read()).toBe(asEarlierRelease(whole));
  breakHelper();
  for (const [text, cause] of [
    [whole, 'other settings'],
    [begun, 'another result for run 1'],
  ]) {
    write(text);
    expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(read()).toBe(text);
  }
});

test('a worker loads a module before its turn, so that a later edit changes no row', () => {
  const cwd = folderWith({ 'last.ts': machineWith({ top: "console.log('loaded');" }) });
  // This shard has no run of the module.
  const command = 'sweep --family line --tiles 4 -a auto,last.ts --shard 1/2 --workers 2';
  const { stderr } = tilewright(command.split(' '), { cwd });
  expect(stderr.match(/loaded/g)).toHaveLength(2);
});

test('a shard of an earlier release merges with a new one, with a note', () => {
  const { cwd, run, read, write } = lifter('sweep --family line --tiles 4,5');
  run('--shard', '1/2', '-o', 'new');
  run('--shard', '2/2');
  write(asEarlierRelease(read()));
  const { status, stdout, stderr } = tilewright(['merge', 'new', 'out'], { cwd });
  expect([status, stderr]).toEqual([0, expect.stringContaining('do not record what')]);
  expect(stdout).toMatch(/^sweep,.*\n(v1-\w{12},.*\n){2}$/);
});

test('a shard of verify is not kept after an import changes, and an earlier one is checked first', () => {
  const { run, read, write, breakHelper } = lifter('verify --exhaustive 2 --shard 1/2');
  run();
  const saved = read();
  write(asEarlierRelease(saved));
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringContaining('done again') });
  breakHelper();
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('another result') });
  write(saved);
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('exists already') });
});
