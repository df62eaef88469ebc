import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../errors.ts';

/** What a user's module exports. It may be TypeScript. */
export async function importModule(path: string): Promise<Record<string, unknown>> {
  if (!existsSync(path)) throw new InputError(`${path}: no such file`);
  try {
    const { createJiti } = await import('jiti');
    // The module gets the running copies of both packages, wherever it lies.
    const virtualModules = {
      tilewright: await import('../index.ts'),
      'tilewright/charts': await import('../entries/charts.ts'),
      'tilewright/render': await import('../entries/render.ts'),
      'tilewright/testing': await import('../entries/testing.ts'),
      xstate: await import('xstate'),
    };
    const jiti = createJiti(import.meta.url, {
      virtualModules,
      fsCache: false,
      interopDefault: false,
    });
    return await jiti.import(pathToFileURL(resolve(path)).href);
  } catch (error) {
    throw new InputError(
      `${path} cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`,
    );
  }
}
