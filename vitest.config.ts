import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { plainExports } from './test/support/plain-exports.ts';

const src = fileURLToPath(new URL('src/', import.meta.url));
const machines = fileURLToPath(new URL('machines/', import.meta.url));
const PATH_TESTS = 'test/machines/paths.test.ts';

export default defineConfig({
  plugins: [plainExports([src, machines])],
  resolve: {
    alias: [
      { find: /^tilewright$/, replacement: `${src}index.ts` },
      { find: /^tilewright\/(\w+)$/, replacement: `${src}entries/$1.ts` },
    ],
  },
  test: {
    projects: [
      // The path tests fill the heap. A worker that went on with it would be slow to collect garbage.
      { extends: true, test: { name: 'paths', include: [PATH_TESTS], isolate: true } },
      {
        extends: true,
        test: {
          name: 'rest',
          include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
          exclude: ['test/browser/**', PATH_TESTS],
        },
      },
    ],
    testTimeout: 120_000,
    maxWorkers: '100%',
    // The files of one worker share their modules, and with them all that the machines have learnt.
    isolate: false,
    // Searches make many short-lived objects, which a larger nursery collects more cheaply.
    execArgv: ['--max-semi-space-size=64'],
    // As in Node, a default export is never unwrapped, so a user's module loads as it does there.
    deps: { interopDefault: false },
    // So that a test can replace what Mermaid imports.
    server: { deps: { inline: ['mermaid'] } },
  },
});
