import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../errors.ts';
import { importedFiles } from './imported-files.ts';
import { sharedPackages } from './shared-packages.ts';

type Exports = Record<string, unknown>;

export interface UserModule {
  readonly exports: Exports;
  /** Changes with any file that the module imports, wherever they lie. Undefined if there is none. */
  importsDigest(): Promise<string | undefined>;
}

const MAX_WAIT_SECONDS = 10;

const loaded = new Map<string, UserModule>();

/**
 * Runs a user's module, once. It may be TypeScript. Throws an `InputError` if it does not load.
 * Load one module after another, so that each is credited with its own imports.
 *
 * @example
 * const { exports, importsDigest } = await loadModule('forager.ts');
 */
export async function loadModule(path: string): Promise<UserModule> {
  const known = loaded.get(resolve(path));
  if (known) return known;
  if (!existsSync(path)) throw new InputError(`${path}: no such file`);
  const file = realpathSync(path);

  const before = new Set(ownFilesInCache());
  const exports = await evaluate(path);
  // The source does not show an import by a computed name, nor the cache an import yet to come.
  const evaluated = ownFilesInCache().filter((each) => each !== file && !before.has(each));
  const module = {
    exports,
    importsDigest: async () => digestOf(new Set([...(await importedFiles(path)), ...evaluated])),
  };
  loaded.set(resolve(path), module);
  return module;
}

function ownFilesInCache(): string[] {
  const files = Object.keys(createRequire(import.meta.url).cache);
  return files.filter((file) => !file.split(sep).includes('node_modules'));
}

function digestOf(files: ReadonlySet<string>): string | undefined {
  if (files.size === 0) return undefined;
  const hash = createHash('sha256');
  for (const file of files) hash.update(createHash('sha256').update(readFileSync(file)).digest());
  return hash.digest('hex');
}

async function evaluate(path: string): Promise<Exports> {
  const folder = process.cwd();
  try {
    const { createJiti } = await import('jiti');
    const jiti = createJiti(import.meta.url, {
      virtualModules: await sharedPackages(),
      fsCache: false,
      interopDefault: false,
    });
    return await unlessStuck(jiti.import<Exports>(pathToFileURL(path).href));
  } catch (error) {
    throw new InputError(
      `${path} cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`,
    );
  } finally {
    // Otherwise a module could change what the caller's paths mean.
    if (process.cwd() !== folder) process.chdir(folder);
  }
}

/** Gives up on a top-level `await` once nothing is left that could settle it, or after a while. */
function unlessStuck(loading: Promise<Exports>): Promise<Exports> {
  return new Promise((succeed, fail) => {
    const giveUp = (why: string) => {
      stopWatching();
      fail(new Error(`a top-level await ${why}`));
    };
    const onIdle = () => giveUp('never settles');
    // Ticks are counted, and not time, so that a module may compute for as long as it likes.
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks === MAX_WAIT_SECONDS) giveUp(`has not settled in ${MAX_WAIT_SECONDS} seconds`);
    }, 1000).unref();
    const stopWatching = () => {
      clearInterval(timer);
      process.off('beforeExit', onIdle);
    };
    process.once('beforeExit', onIdle);
    loading.finally(stopWatching).then(succeed, fail);
  });
}
