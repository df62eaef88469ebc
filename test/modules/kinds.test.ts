import { cpSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { automaton, machines, parseInstance, run, withGoal } from '../../src/index.ts';
import { loadAlgorithm } from '../../src/modules/load-algorithm.ts';
import { loadFamily } from '../../src/modules/load-family.ts';
import { loadModule } from '../../src/modules/load-module.ts';
import { notesOnExports } from '../../src/modules/unread-exports.ts';
import { ROOT, tilewright } from '../support/cli.ts';
import { folderWith, machineWith } from './support.ts';
import '../../src/share-entries.ts';

const UNSOLVED = parseInstance('&\n\nO\n\n-');

/** A copy of the fixtures outside any project. `.ci/try-package` runs them inside one. */
function fixtures() {
  const folder = folderWith({});
  cpSync(join(ROOT, 'test/fixtures/modules'), folder, { recursive: true });
  return folder;
}

const exportsOf = async (files, entry = Object.keys(files)[0]) =>
  (await loadModule(join(folderWith(files), entry))).exports;

test.each(['commonjs/by-hand.cjs', 'commonjs/compiled.js', 'alias/machine.ts'])(
  '%s keeps its goal',
  async (file) => {
    const algorithm = await loadAlgorithm(join(fixtures(), file));
    expect(run(UNSOLVED, { algorithm })).toMatchObject({ goal: 'own', outcome: 'solved' });
  },
);

test.each([
  'module.exports = draw',
  'module.exports = { default: draw }',
  'exports.default = draw',
])('a family may say %s', async (text) => {
  const folder = folderWith({ 'family.cjs': `const draw = () => 7; ${text};` });
  expect((await loadFamily(join(folder, 'family.cjs'))).draw()).toBe(7);
});

test('each file knows its own place, and computed names are found from there', async () => {
  const folder = realpathSync(
    folderWith({
      'main.ts': `#!/usr/bin/env node
        import { basename } from 'node:path';
        const __dirname = basename(import.meta.dirname);
        export { __dirname as own };
        export * from './deep/helper.ts';
        export { default as common } from './deep/common.cjs';`,
      'deep/helper.ts': `export const { url } = import.meta;
        const name = 'typed';
        export const { typed } = await import(\`./\${name}.ts\`);
        export const text = 'import(name)';`,
      'deep/typed.ts': "export { S as typed } from 'tilewright';",
      'deep/common.cjs': `module.exports = [__filename, require.resolve('./data.json'),
        require(require('node:path').join(__dirname, 'data.json'))];`,
      'deep/data.json': '5',
    }),
  );
  expect({ ...(await loadModule(join(folder, 'main.ts'))).exports }).toEqual({
    own: folder.split('/').at(-1),
    url: pathToFileURL(join(folder, 'deep/helper.ts')).href,
    typed: 3,
    text: 'import(name)',
    common: [join(folder, 'deep/common.cjs'), join(folder, 'deep/data.json'), 5],
  });
});

test('a package gets the running Tilewright too, and an absent one fails only if it is used', async () => {
  const { theirs, later } = await exportsOf({
    'main.mts': "export { theirs } from 'pack'; export const later = () => import('absent');",
    'node_modules/pack/index.js':
      "Object.assign(exports, { theirs: require('tilewright').automaton });",
  });
  expect(theirs).toBe(automaton);
  await expect(later()).rejects.toThrow("Cannot find module 'absent'");
});

test.each([
  ["\nimport 'absent';", /helper.ts:2: Could not resolve "absent"/],
  ['\nconst = import.meta;', /helper.ts:2: Expected identifier/],
  ["import { isTiles } from 'tilewright'; isTiles();", /helper.ts:1: .* "tilewright" .* "isTiles"/],
])('%j is refused with its place', async (helper, cause) => {
  await expect(
    exportsOf({ 'main.ts': "import './helper.ts';", 'helper.ts': helper }),
  ).rejects.toThrow(cause);
});

test('an export that looks meant to be read gets a note, and a helper gets none', () => {
  const machine = machines['hole-free/FindSupply'];
  const meant = (names, of = machine) =>
    notesOnExports('m.ts', Object.fromEntries(names.map((name) => [name, () => true])), of).map(
      (note) => /mean "(\w+)"/.exec(note)[1],
    );
  expect(meant(['GOAL', 'gaol', 'myGoal', 'admit', 'invariant'])).toEqual([
    ...['goal', 'goal', 'goal', 'admits', 'invariants'],
  ]);
  expect(meant(['goal', 'admits', 'invariants', 'otherGoal', 'isLine'])).toEqual([]);
  expect(meant(['lineGoal'], withGoal(machine, 'line'))).toEqual([]);
});

test('the command gives that note once, however many workers load the module', () => {
  const cwd = folderWith({ 'm.ts': machineWith({}).replace('const goal', 'const goals') });
  const { stderr } = tilewright('verify --exhaustive 3 --workers 2 -a m.ts'.split(' '), { cwd });
  expect(stderr).toBe(
    'tilewright: m.ts exports "goals", which is not read: did you mean "goal"?\n',
  );
});
