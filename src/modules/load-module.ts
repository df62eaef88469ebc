import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, messageOf } from '../errors.ts';
import type { Exports } from './bundle-exports.ts';

export interface UserModule {
  readonly exports: Exports;
  /** Changes with any file that the module imports, wherever they lie. Undefined if there is none. */
  importsDigest(): Promise<string | undefined>;
}

const MAX_WAIT_SECONDS = 10;

const loaded = new Map<string, UserModule>();

/**
 * Runs a user's module, once. It may be TypeScript or CommonJS. Throws an `InputError` if it does not load.
 * Load one module after another, so that each is credited with its own imports.
 *
 * @example
 * const { exports, importsDigest } = await loadModule('forager.ts');
 */
export async function loadModule(path: string): Promise<UserModule> {
  const known = loaded.get(resolve(path));
  if (known) return known;
  if (!existsSync(path)) throw new InputError(`${path}: no such file`);
  const module = await evaluate(realpathSync(path)).catch((error: unknown) => {
    throw new InputError(
      `${path} cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`,
    );
  });
  loaded.set(resolve(path), module);
  return module;
}

async function evaluate(file: string): Promise<UserModule> {
  const { bundleForNode, filesRunByComputedNames, runBundle } = await import('./run-bundle.ts');
  const bundle = await bundleForNode(file);
  const before = new Set(filesRunByComputedNames());
  const folder = process.cwd();
  try {
    const exports = await unlessStuck(runBundle(bundle));
    const computed = filesRunByComputedNames().filter((each) => !before.has(each));
    const files = new Set([...bundle.importedFiles, ...computed]);
    return { exports, importsDigest: async () => digestOf(files) };
  } finally {
    // Otherwise a module could change what the caller's paths mean.
    if (process.cwd() !== folder) process.chdir(folder);
  }
}

function digestOf(files: ReadonlySet<string>): string | undefined {
  if (files.size === 0) return undefined;
  const hash = createHash('sha256');
  for (const file of files) hash.update(createHash('sha256').update(readFileSync(file)).digest());
  return hash.digest('hex');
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
