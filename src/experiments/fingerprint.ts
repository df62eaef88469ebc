import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { loadModule } from '../modules/load-module.ts';
import { isModulePath } from '../modules/module-path.ts';
import { VERSION } from '../modules/version.ts';

const DIGITS = 12;

/**
 * Tells apart work whose results may differ: by the version, the algorithms, users' families and
 * the other settings, and after a `+` by what their modules import, if anything.
 * Earlier releases wrote no such part.
 *
 * @example
 * await fingerprint(['forager.ts'], [maxSteps]); // '493e77db5cbb+0f37f730c7a9'
 */
export async function fingerprint(
  namesAndPaths: readonly string[],
  settings: Iterable<unknown>,
): Promise<string> {
  const modules = namesAndPaths.filter(isModulePath);
  const hash = createHash('sha256').update(JSON.stringify([VERSION, namesAndPaths]));
  for (const path of modules) hash.update(readFileSync(path));
  for (const setting of settings) hash.update(JSON.stringify([setting]));
  const hashes = [hash];
  const imports = [];
  for (const path of modules) imports.push(await (await loadModule(path)).importsDigest());
  if (imports.some(Boolean)) hashes.push(createHash('sha256').update(imports.join()));
  return hashes.map((each) => each.digest('hex').slice(0, DIGITS)).join('+');
}

/**
 * The fingerprint that an earlier release gave the same work.
 *
 * @example
 * withoutImports('493e77db5cbb+0f37f730c7a9'); // '493e77db5cbb'
 */
export function withoutImports(fingerprint: string): string {
  return fingerprint.replace(/\+.*/, '');
}

/**
 * Whether the same work has a fingerprint both with and without its imports.
 *
 * @example
 * mixesReleases(['493e77db5cbb+0f37f730c7a9', '493e77db5cbb']); // true
 */
export function mixesReleases(fingerprints: readonly string[]): boolean {
  const all = new Set(fingerprints);
  return [...all].some((each) => each !== withoutImports(each) && all.has(withoutImports(each)));
}
