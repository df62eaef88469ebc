import { defineConfig } from 'vite';

// The library and the command are bundled because Node would spend a third of a short run loading modules.
export default defineConfig({
  logLevel: 'warn',
  ssr: { noExternal: ['zod', 'jsonc-parser'] },
  build: {
    ssr: true,
    target: 'node20',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: {
        index: 'src/index.ts',
        charts: 'src/entries/charts.ts',
        render: 'src/entries/render.ts',
        testing: 'src/entries/testing.ts',
        xstate: 'src/entries/xstate.ts',
        cli: 'src/cli/main.ts',
        worker: 'src/worker.ts',
      },
      output: {
        // The pool looks for the worker's file beside its own.
        chunkFileNames: '[name]-[hash].js',
        // V8 folds a module's constants into the inner loop only if they stay `const`.
        topLevelVar: false,
      },
    },
  },
});
