import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/cli.ts';
import { commentOn, ENTRIES, exampleIn } from './public-functions.ts';

const entries = await Promise.all(
  Object.entries(ENTRIES).map(async ([entry, file]) => ({
    entry,
    file,
    exported: await import(join(ROOT, file)),
  })),
);
const examples = entries.flatMap(({ file, exported }) =>
  Object.keys(exported)
    .filter((name) => typeof exported[name] === 'function')
    .map((name) => ({ name, example: exampleIn(commentOn(name, file)) })),
);

/** An example may use every export, and these. */
const PREAMBLE = [
  ...entries.map(({ entry, exported }) => `import { ${Object.keys(exported)} } from '${entry}';`),
  "import { getShortestPaths } from '@xstate/graph';",
  "import { createMachine } from 'xstate';",
  "declare const instance: import('tilewright').Instance;",
  "declare const view: import('tilewright').View;",
  'declare const texts: string[];',
].join('\n');

test('every public function has an example that uses it', () => {
  expect(examples.length).toBeGreaterThan(40);
  expect(
    examples.filter(({ name, example }) => !example.includes(name)).map(({ name }) => name),
  ).toEqual([]);
});

test('the examples compile against the built package', () => {
  const folder = scratchFolder();
  for (const { name, example } of examples)
    writeFileSync(join(folder, `${name}.mts`), `${PREAMBLE}\n${example}\n`);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const paths = Object.entries(ENTRIES).map(([entry, file]) => [
    entry,
    [join(ROOT, 'dist/types', file.replace(/\.ts$/, '.d.ts'))],
  ]);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2023',
    paths: Object.fromEntries(paths),
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { stdout, status } = spawnSync('npx', ['tsc', '-p', folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(stdout).toBe('');
  expect(status).toBe(0);
});
