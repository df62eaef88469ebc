import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build, type Plugin } from 'vite';
import { BUNDLE } from './load.ts';

/** The entry that the main build must have for this plugin. It is removed again. */
export const SAVE_CACHE = { 'save-cache': 'src/cli/quick-run/save-cache.ts' };

/** After the main build, bundles `run` by itself, and fills its code cache by running the examples. */
export function quickRun(): Plugin {
  return {
    name: 'quick-run',
    async writeBundle() {
      await build({
        configFile: false,
        logLevel: 'warn',
        ssr: { noExternal: true },
        build: {
          ssr: 'src/cli/quick-run/bundle.ts',
          target: 'node20',
          emptyOutDir: false,
          // Node reads the source even with a cache, and it is half as long like this.
          minify: true,
          license: { fileName: 'run-licenses.md' },
          rolldownOptions: {
            external: ['cli-progress', /import-module/],
            output: {
              format: 'cjs',
              entryFileNames: BUNDLE,
              topLevelVar: false,
              dynamicImportInCjs: false,
              comments: false,
            },
          },
        },
      });
      execFileSync(process.execPath, ['dist/save-cache.js', 'run', 'examples'], { stdio: 'pipe' });
      rmSync('dist/save-cache.js');
    },
  };
}
