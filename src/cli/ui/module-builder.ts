import { createHash } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { type BuildResult, context, type Message, type Plugin } from 'esbuild';
import { bundleOf, bundleOptions, plainText } from '../../modules/bundle.ts';
import type { BuildNews, Problem } from '../../workbench/own-machine/protocol.ts';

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
    const bundler = await context(bundleOptions(file, announce));
    builder.#dispose = () => bundler.dispose();
    // It watches paths and not open files, so it also sees a file that is replaced by renaming.
    await Promise.all([once(builder, 'build'), bundler.watch()]);
    return builder;
  }

  async stop(): Promise<void> {
    await this.#dispose?.();
  }
}

function buildOf(file: string, result: BuildResult): Build {
  const problems = result.errors.slice(0, MAX_PROBLEMS).map((each) => problemOf(file, each));
  if (problems.length > 0) return { file, problems };
  const { code, sourceMap, isCommonJs } = bundleOf(result);
  const id = createHash('sha256').update(code).update(sourceMap).digest('hex').slice(0, 16);
  return { file, id, isCommonJs, code, sourceMap, problems };
}

function problemOf(file: string, error: Message): Problem {
  const { location } = error;
  const place = location && {
    file: location.file,
    line: location.line,
    excerpt: location.lineText,
  };
  return { message: plainText(error), place: place ?? { file } };
}
