import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { InputError, messageOf } from '../errors.ts';
import { SHARED_IMPORT } from './shared-packages.ts';

/**
 * The files that a module's source imports, directly or not, in the order of their evaluation.
 * Packages count, but not Node, XState or Tilewright. Nothing is run.
 *
 * @example
 * await importedFiles('forager.ts'); // ['/home/ada/helper.ts']
 */
export async function importedFiles(path: string): Promise<string[]> {
  const { build } = await import('esbuild');
  const entry = realpathSync(path);
  const folder = dirname(entry);
  // The bundle is made only to learn its inputs.
  const { metafile } = await build({
    entryPoints: [entry],
    absWorkingDir: folder,
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'esm',
    tsconfigRaw: {},
    logLevel: 'silent',
    plugins: [await resolveAsTheLoaderDoes()],
  }).catch((error: unknown) => {
    throw new InputError(`cannot tell what ${path} imports: ${messageOf(error)}`);
  });
  // An import's attributes, such as `with { type: 'json' }`, follow the name of its file.
  return Object.keys(metafile.inputs)
    .map((input) => resolve(folder, input.replace(/ with \{.*\}$/, '')))
    .filter((file) => file !== entry);
}

/** Left to itself, esbuild would prefer `helper.ts` to `helper.js`, where the loader does not. */
async function resolveAsTheLoaderDoes(): Promise<Plugin> {
  const { createJiti } = await import('jiti');
  const jiti = createJiti(import.meta.url, { fsCache: false });
  return {
    name: 'resolve-as-the-loader-does',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^/ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point') return { path };
        if (isBuiltin(path) || SHARED_IMPORT.test(path)) return { external: true };
        const url = jiti.esmResolve(path, {
          parentURL: pathToFileURL(importer),
          conditions: ['node', kind === 'require-call' ? 'require' : 'import'],
          try: true,
        });
        return url?.startsWith('file:') ? { path: fileURLToPath(url) } : { external: true };
      });
      // Any other file, such as a native addon, counts too, but imports nothing.
      onLoad({ filter: /^/ }, ({ path }) =>
        /\.([cm]?[jt]sx?|json)$/.test(path) ? undefined : { contents: '' },
      );
    },
  };
}
