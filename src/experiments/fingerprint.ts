import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isModulePath } from '../modules/module-path.ts';
import { VERSION } from '../modules/version.ts';

/** Tells apart work whose results may differ: by the version, the algorithms and the other settings. */
export function fingerprint(algorithms: readonly string[], settings: Iterable<unknown>): string {
  const hash = createHash('sha256').update(JSON.stringify([VERSION, algorithms]));
  for (const path of algorithms.filter(isModulePath)) hash.update(readFileSync(path));
  for (const setting of settings) hash.update(JSON.stringify([setting]));
  return hash.digest('hex').slice(0, 12);
}
