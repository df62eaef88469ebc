// Runs a user's module in Node. A bundle has no place on the disk, so each file is told its own.
import { readFile } from 'node:fs/promises';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, extname, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { init, parse } from 'es-module-lexer';
import { type BuildFailure, build, type Loader, type Plugin } from 'esbuild';
import { type Bundle, bundleOf, bundleOptions, plainText } from './bundle.ts';
import { type Exports, exportsOf, SHARED_PACKAGES } from './bundle-exports.ts';
import { sharedPackages } from './shared-packages.ts';
import { nameBundle } from './source-places.ts';

/** The global function that gives a file its `import.meta`, and the variable in which the file keeps that. */
const META_OF = 'tilewrightMetaOf';
const META = 'tilewrightMeta';

/** By their files, so that each runs once. */
const computedImports = new Map<string, Promise<Exports>>();
const computedFiles: string[] = [];

/** The files that have been run outside any module's own bundle, since their names were computed. */
export function filesRunByComputedNames(): string[] {
  const required = Object.keys(createRequire(import.meta.url).cache);
  return [...computedFiles, ...required].filter(
    (file) => !file.split(sep).includes('node_modules'),
  );
}

/**
 * Bundles a module for Node. Throws an error that names the file and the line, if that fails.
 *
 * @example
 * const exports = await runBundle(await bundleForNode('/home/ada/forager.ts'));
 */
export async function bundleForNode(file: string): Promise<Bundle> {
  const result = await build({
    ...bundleOptions(file, tellFilesTheirPlace),
    platform: 'node',
    target: `node${process.versions.node}`,
    sourcesContent: false,
    banner: { js: `const { require } = ${metaFor(file)};` },
    define: {
      'import.meta': META,
      'require.resolve': `${META}.require.resolve`,
      __filename: `${META}.filename`,
      __dirname: `${META}.dirname`,
    },
  }).catch((failure: Partial<BuildFailure>) => {
    const [error] = failure.errors ?? [];
    if (!error) throw failure;
    const place = error.location ? `${error.location.file}:${error.location.line}: ` : '';
    throw new Error(place + plainText(error));
  });
  return bundleOf(result);
}

export async function runBundle({ code, sourceMap, isCommonJs }: Bundle): Promise<Exports> {
  Object.assign(globalThis, { [SHARED_PACKAGES]: await sharedPackages(), [META_OF]: metaOf });
  const text = Buffer.from(`${code}//# sourceURL=${nameBundle(sourceMap)}`);
  const url = `data:text/javascript;base64,${text.toString('base64')}`;
  return exportsOf(await import(/* @vite-ignore */ url), isCommonJs);
}

function metaFor(file: string): string {
  return `globalThis.${META_OF}(${JSON.stringify(file)})`;
}

function metaOf(filename: string) {
  const url = pathToFileURL(filename).href;
  const require = createRequire(filename);
  const find = (name: string) => {
    if (isBuiltin(name)) return name;
    return /^(\.{1,2}\/|file:)/.test(name)
      ? new URL(name, url).href
      : pathToFileURL(require.resolve(name)).href;
  };
  const load = async (name: string | URL) => {
    const shared = (await sharedPackages())[String(name)];
    if (shared) return shared;
    const found = String(name).startsWith('data:') ? String(name) : find(String(name));
    if (!found.startsWith('file:')) return import(/* @vite-ignore */ found);
    const file = fileURLToPath(found);
    if (!computedImports.has(file)) computedImports.set(file, runFile(file));
    return computedImports.get(file);
  };
  return { url, filename, dirname: dirname(filename), resolve: find, require, load };
}

/** Runs a file for a computed import. As with Node's own `import()`, CommonJS always has a default export. */
async function runFile(file: string): Promise<Exports> {
  const bundle = await bundleForNode(file);
  computedFiles.push(file, ...bundle.importedFiles);
  const exports = await runBundle(bundle);
  return bundle.isCommonJs ? { default: exports, ...exports } : exports;
}

const tellFilesTheirPlace: Plugin = {
  name: 'tell-files-their-place',
  setup({ onResolve, onLoad }) {
    // A native addon cannot be bundled.
    onResolve({ filter: /^\..*\.node$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      external: true,
    }));
    onLoad({ filter: /\.[cm]?[jt]s$/, namespace: 'file' }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      if (!/import\s*[.(]|require\.resolve|__filename|__dirname/.test(source)) return undefined;
      const body = (await withComputedImportsLoaded(source)).replace(/^\uFEFF?#!/, '//');
      // All on the first line, so that every line keeps its number.
      const contents = `const ${META} = ${metaFor(path)}; ${body}`;
      return { contents, loader: extname(path).slice(-2) as Loader };
    });
  },
};

/** No bundler can follow an `import()` of a computed name, so that is left to the file's `load`. */
async function withComputedImportsLoaded(source: string): Promise<string> {
  await init;
  try {
    const computed = parse(source)[0].filter(({ d, n }) => d >= 0 && n === undefined);
    return computed.reduceRight(
      (text, { ss, d }) => `${text.slice(0, ss)}${META}.load${text.slice(d)}`,
      source,
    );
  } catch {
    // esbuild has better words for a syntax error.
    return source;
  }
}
