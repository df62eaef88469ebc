import { existsSync } from 'node:fs';
import { InputError } from '../errors.ts';
import { decodeText } from '../instances/formats/decode.ts';
import { readBytes } from './files.ts';

/** Parses a file's text, and names the file in what is wrong with it. */
export async function readWith<T>(path: string, parse: (text: string) => T): Promise<T> {
  const bytes = await readBytes(path);
  try {
    return parse(decodeText(bytes));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Says before the work what `writeNewFile` would say after it. */
export function refuseToOverwrite(path: string | undefined, force = false): void {
  if (path !== undefined && !force && existsSync(path)) {
    throw new InputError(`${path} exists already (add --force to overwrite it)`);
  }
}
