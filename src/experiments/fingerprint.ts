import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { loadModule } from '../modules/load-module.ts';
import { isModulePath } from '../modules/module-path.ts';
import { VERSION } from '../modules/version.ts';

const DIGITS = 12;

/**
 * Tells apart work whose results may differ: by the version, the algorithms, users' families and
 * the other settings, and after a `+` by what their modules import, if anything.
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
