// A stack names the lines of a bundle. Node would map them to the user's files only if it had read the bundle from the disk.
import { SourceMap } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

const bundles = new Map<string, { sourceMap: string; folder: URL }>();

/** Keeps a bundle's source map, and returns the name under which stacks should show the bundle. */
export function nameBundle(sourceMap: string): string {
  const name = `bundle-${bundles.size + 1}`;
  bundles.set(name, { sourceMap, folder: pathToFileURL('./') });
  return name;
}

/** The innermost file and line of an error's stack that are neither Node's own nor the bundler's. */
export function placeOf(error: unknown): string | undefined {
  const stack = (error instanceof Error && error.stack) || '';
  const frames = stack.matchAll(/^ +at (?:[^(\n]* \()?(?!.*\bnode:)(.+):(\d+):(\d+)\)?$/gm);
  for (const [, file = '', line, column] of frames) {
    const bundle = bundles.get(file);
    if (!bundle) return `${file}:${line}`;
    const origin = new SourceMap(JSON.parse(bundle.sourceMap)).findOrigin(
      Number(line),
      Number(column),
    );
    const source = 'fileName' in origin && new URL(origin.fileName, bundle.folder);
    if (source && source.protocol === 'file:')
      return `${fileURLToPath(source)}:${origin.lineNumber}`;
  }
  return undefined;
}
