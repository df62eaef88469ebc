import { createRequire } from 'node:module';
import manifest from '../../package.json' with { type: 'json' };

/** Matches the imports that lead to the running copies of XState and Tilewright. */
export const SHARED_IMPORT = /^(xstate|tilewright)(\/|$)/;

type Packages = Record<string, object>;

let loadEntries: (() => Promise<Packages>) | undefined;

/** Says how to load Tilewright's public entries, which lie above this layer. */
export function shareEntries(load: () => Promise<Packages>): void {
  loadEntries = load;
}

/**
 * The running copies of both packages, by subpath. A user's module gets them wherever it lies.
 *
 * @example
 * const { 'xstate/guards': guards } = await sharedPackages();
 */
export async function sharedPackages(): Promise<Packages> {
  if (!loadEntries) throw new Error('import src/share-entries.ts before loading a module');
  return {
    ...(await loadEntries()),
    'tilewright/package.json': asModule(manifest),
    xstate: await import('xstate'),
    'xstate/actions': await import('xstate/actions'),
    'xstate/actors': await import('xstate/actors'),
    'xstate/dev': await import('xstate/dev'),
    'xstate/graph': await import('xstate/graph'),
    'xstate/guards': await import('xstate/guards'),
    'xstate/package.json': asModule(createRequire(import.meta.url)('xstate/package.json')),
  };
}

function asModule(json: object): object {
  return { ...json, default: json };
}
