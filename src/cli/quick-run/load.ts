import { createRequire } from 'node:module';

// A short run would spend most of its time finding and compiling modules. So the build also packs
// `run` into one file, and saves V8's compiled form of it. Another version of V8 ignores that cache.

export const BUNDLE = 'run.cjs';
export const CODE_CACHE = 'run.cache';

interface QuickRun {
  run(): Promise<void>;
  /** All the code that has been compiled so far. */
  codeCache(): Uint8Array;
}

/** Loads the bundle that lies beside a file, or nothing where the source is run unbuilt. */
export function loadQuickRun(beside: string | URL): QuickRun | undefined {
  // Importing these as ES modules would make Node load every part of them first.
  const require = createRequire(beside);
  const { existsSync, readFileSync } = require('node:fs') as typeof import('node:fs');
  const { fileURLToPath } = require('node:url') as typeof import('node:url');
  const { Script } = require('node:vm') as typeof import('node:vm');

  const [filename, cache] = [BUNDLE, CODE_CACHE].map((name) =>
    fileURLToPath(new URL(name, beside)),
  ) as [string, string];
  if (!existsSync(filename)) return undefined;
  const source = `(function (exports, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const exported = {} as Pick<QuickRun, 'run'>;
  script.runInThisContext()(exported, require, filename);
  return { run: exported.run, codeCache: () => script.createCachedData() };
}
