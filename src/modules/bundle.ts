// The one way in which a user's module is read, for the command, its workers and the workbench:
// esbuild makes one ES module of it and of all that it imports.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BuildOptions, BuildResult, Plugin } from 'esbuild';
import { SHARED_PACKAGES } from './bundle-exports.ts';
import { SHARED_IMPORT, sharedPackages } from './shared-packages.ts';

export interface Bundle {
  readonly code: string;
  readonly sourceMap: string;
  readonly isCommonJs: boolean;
  /** The files that the module imports, directly or not, in the order of their evaluation. */
  readonly importedFiles: readonly string[];
}

/** The files that esbuild makes up, whose names start with this namespace. */
const MADE_UP = 'made-up';

/**
 * How to bundle a module. Each file follows the `tsconfig.json` that is nearest to it.
 *
 * @example
 * const bundle = bundleOf(await build(bundleOptions('forager.ts')));
 */
export function bundleOptions(file: string, ...plugins: Plugin[]): BuildOptions {
  return {
    entryPoints: [resolve(file)],
    absWorkingDir: realpathSync('.'),
    outfile: 'module.js',
    write: false,
    bundle: true,
    format: 'esm',
    sourcemap: 'external',
    metafile: true,
    // Charts name a guard or an action by its function, which bundling might rename.
    keepNames: true,
    // As in Node, JavaScript comes first, and a package's export for bundlers does not count.
    resolveExtensions: ['.js', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts', '.json'],
    conditions: [],
    logLevel: 'silent',
    plugins: [sharePackages, deferMissingImports, ...plugins],
  };
}

/** Reads the result of a build that had no errors. */
export function bundleOf({ outputFiles = [], metafile }: BuildResult): Bundle {
  const output = (ending: string) => outputFiles.find(({ path }) => path.endsWith(ending))?.text;
  const { inputs = {}, outputs = {} } = metafile ?? {};
  const entry = outputs['module.js']?.entryPoint ?? '';
  return {
    code: output('.js') ?? '',
    sourceMap: output('.js.map') ?? '',
    isCommonJs: inputs[entry]?.format === 'cjs',
    importedFiles: Object.keys(inputs)
      .filter((input) => input !== entry && !input.startsWith(`${MADE_UP}:`))
      // An import's attributes, such as `with { type: 'json' }`, follow the name of its file.
      .map((input) => resolve(input.replace(/ with \{.*\}$/, ''))),
  };
}

/** An error's text, without the namespace that only esbuild knows. */
export function plainText(error: { text: string }): string {
  return error.text.replace(`"${MADE_UP}:`, '"');
}

/** Leads imports of xstate and tilewright to the running copies, whatever lies near the module. */
const sharePackages: Plugin = {
  name: 'share-packages',
  async setup({ onResolve, onLoad }) {
    const packages = await sharedPackages();
    onResolve({ filter: SHARED_IMPORT }, ({ path }) => {
      if (path in packages) return { path, namespace: MADE_UP };
      const offered = Object.keys(packages).join(', ');
      return { errors: [{ text: `there is no "${path}", only ${offered}` }] };
    });
    onLoad({ filter: SHARED_IMPORT, namespace: MADE_UP }, ({ path }) => {
      const exported: { default?: unknown } = packages[path] ?? {};
      return path.endsWith('.json')
        ? { contents: JSON.stringify(exported.default), loader: 'json' }
        : { contents: sharedExports(path, Object.keys(exported)) };
    });
  },
};

/** Each name is spelt out, so that a misspelt import fails in the build. What a page lacks throws when called. */
function sharedExports(path: string, names: readonly string[]): string {
  const bindings = names.map((name) => `${name} = lacking('${name}')`);
  return `const lacking = (name) => () => { throw new Error(name + ' needs Node, and cannot run in the workbench'); };
    export const { ${bindings.join(', ')} } = globalThis.${SHARED_PACKAGES}['${path}'] ?? {};`;
}

/** A `require` or `import()` of something absent fails only when it runs, since it may be optional. */
const deferMissingImports: Plugin = {
  name: 'defer-missing-imports',
  setup(build) {
    build.onResolve({ filter: /^/ }, async ({ path, pluginData, ...request }) => {
      const isLazy = request.kind === 'require-call' || request.kind === 'dynamic-import';
      // The question below comes through here again.
      if (!isLazy || pluginData === MADE_UP) return undefined;
      const { errors } = await build.resolve(path, { ...request, pluginData: MADE_UP });
      return errors.length > 0 ? { path, namespace: MADE_UP } : undefined;
    });
    build.onLoad({ filter: /^/, namespace: MADE_UP }, ({ path }) => {
      const message = JSON.stringify(`Cannot find module '${path}'`);
      return {
        contents: `throw Object.assign(new Error(${message}), { code: 'MODULE_NOT_FOUND' });`,
      };
    });
  },
};
