import { createHash } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { resolve } from 'node:path';
import { type BuildResult, context, type Message, type Plugin } from 'esbuild';
import { SHARED_IMPORT, sharedPackages } from '../../modules/shared-packages.ts';
import {
  type BuildNews,
  type Problem,
  SHARED_PACKAGES,
} from '../../workbench/own-machine/protocol.ts';

export interface Build extends BuildNews {
  readonly code?: string;
  readonly sourceMap?: string;
}

const MAX_PROBLEMS = 5;

/** Builds a module for the browser, in memory, and again whenever one of its files is saved. */
export class ModuleBuilder extends EventEmitter<{ build: [Build] }> {
  latest: Build;
  #dispose: (() => Promise<void>) | undefined;

  private constructor(file: string) {
    super();
    this.latest = { file, problems: [] };
    // Each open page listens.
    this.setMaxListeners(0);
  }

  /** Settles after the first build, whether or not that succeeds. */
  static async start(file: string): Promise<ModuleBuilder> {
    const builder = new ModuleBuilder(file);
    const announce: Plugin = {
      name: 'announce',
      setup: ({ onEnd }) =>
        onEnd((result) => {
          builder.latest = buildOf(file, result);
          builder.emit('build', builder.latest);
        }),
    };
    const bundler = await context({
      entryPoints: [resolve(file)],
      outfile: 'machine.js',
      write: false,
      bundle: true,
      format: 'esm',
      sourcemap: 'external',
      // The other commands read no tsconfig.json either.
      tsconfigRaw: {},
      logLevel: 'silent',
      plugins: [sharePackages, announce],
    });
    builder.#dispose = () => bundler.dispose();
    // It watches paths and not open files, so it also sees a file that is replaced by renaming.
    await Promise.all([once(builder, 'build'), bundler.watch()]);
    return builder;
  }

  async stop(): Promise<void> {
    await this.#dispose?.();
  }
}

/** Leads imports of xstate and tilewright to the page's copies, whatever lies near the module. */
const sharePackages: Plugin = {
  name: 'share-packages',
  async setup({ onResolve, onLoad }) {
    const packages = await sharedPackages();
    onResolve({ filter: SHARED_IMPORT }, ({ path }) => {
      if (path in packages) return { path, namespace: 'page' };
      const offered = Object.keys(packages).join(', ');
      return { errors: [{ text: `there is no "${path}", only ${offered}` }] };
    });
    onLoad({ filter: /^/, namespace: 'page' }, ({ path }) => {
      const exported: { default?: unknown } = packages[path] ?? {};
      return path.endsWith('.json')
        ? { contents: JSON.stringify(exported.default), loader: 'json' }
        : { contents: exportsFromPage(path, Object.keys(exported)) };
    });
  },
};

/** Each name is spelt out, so that a misspelt import fails in the build. What the page lacks throws when called. */
function exportsFromPage(path: string, names: readonly string[]): string {
  const bindings = names.map((name) => `${name} = lacking('${name}')`);
  return `const lacking = (name) => () => { throw new Error(name + ' needs Node, and cannot run in the workbench'); };
    export const { ${bindings.join(', ')} } = globalThis.${SHARED_PACKAGES}['${path}'] ?? {};`;
}

function buildOf(file: string, { errors, outputFiles = [] }: BuildResult): Build {
  if (errors.length > 0) {
    return { file, problems: errors.slice(0, MAX_PROBLEMS).map((each) => problemOf(file, each)) };
  }
  const output = (ending: string) => outputFiles.find(({ path }) => path.endsWith(ending))?.text;
  const [code = '', sourceMap = ''] = [output('.js'), output('.js.map')];
  const id = createHash('sha256').update(code).update(sourceMap).digest('hex').slice(0, 16);
  return { file, id, code, sourceMap, problems: [] };
}

function problemOf(file: string, { text, location }: Message): Problem {
  const place = location && {
    file: location.file,
    line: location.line,
    excerpt: location.lineText,
  };
  return { message: text.replace('"page:', '"'), place: place ?? { file } };
}
