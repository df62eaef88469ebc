/** Vitest's name for the exports of the module that it is running. */
const EXPORTS = '__vite_ssr_exports__';

// Using an object as a prototype makes V8 give it a fixed layout, which is faster to read.
const EPILOGUE = `
for (const [name, value] of Object.entries(${EXPORTS})) Object.defineProperty(${EXPORTS}, name, { value });
Object.create(${EXPORTS});`;

/**
 * Vitest makes each export a getter, which the engine's inner loops then call at every step. The
 * exports of the source never change, so this plugin turns them into plain values.
 */
export function plainExports(folders: readonly string[]) {
  return {
    name: 'plain-exports',
    transform: (code: string, id: string) =>
      folders.some((folder) => id.startsWith(folder))
        ? { code: code + EPILOGUE, map: null }
        : undefined,
  };
}
