import { InputError } from '../../errors.ts';
import { type Instance, MAX_TILES } from '../instance.ts';
import { findProblems, validateInstance } from '../validate.ts';
import { type Content, decodeText } from './decode.ts';
import { fromHybridSim, isHybridSim } from './hybridsim.ts';
import { fromJson } from './json.ts';
import { foldKeys, jsonDocuments, looksLikeJson } from './json-documents.ts';
import { fromPicture } from './picture-reader.ts';

/** One instance of a file, or what is wrong with it. */
export type Entry = {
  /** Where it stands in a file that holds several, such as `line 3`. */
  readonly place?: string;
  readonly name?: string;
} & ({ readonly instance: Instance; readonly error?: never } | { readonly error: string });

/** Reads a file in any format, told apart by content. A bad instance does not hide the others. */
export function* readEntries(content: Content): Generator<Entry> {
  try {
    const text = decodeText(content);
    if (text.trim() === '') throw new InputError('the file is empty');
    if (!looksLikeJson(text)) return yield readPicture(text);
    for (const { place, read } of jsonDocuments(text)) yield { place, ...readJson(read) };
  } catch (error) {
    yield { error: inputFault(error) };
  }
}

/** All the valid instances of a file. Throws an `InputError` at the first that is not. */
export function parseInstances(content: Content): Instance[] {
  return Array.from(readEntries(content), (entry) => {
    if (entry.error === undefined) return entry.instance;
    throw new InputError(entry.place ? `${entry.place}: ${entry.error}` : entry.error);
  });
}

/** The one instance of a file in any format. Throws an `InputError` that names cause and place. */
export function parseInstance(content: Content): Instance {
  const [instance, ...others] = parseInstances(content);
  if (instance && others.length === 0) return instance;
  throw new InputError(`expected one instance, but the file holds ${others.length + 1}`);
}

function readPicture(text: string): Entry {
  const { instance, locate } = fromPicture(text);
  const [problem] = findProblems(instance);
  if (!problem) return { name: instance.name, instance };
  const place = problem.nodes[0] && locate(problem.nodes[0]);
  return { name: instance.name, error: place ? `${place}: ${problem.message}` : problem.message };
}

function readJson(read: () => unknown): Entry {
  let name: string | undefined;
  try {
    const value = foldKeys(read());
    const fields: Record<string, unknown> = { ...(value as object) };
    name = typeof fields.name === 'string' ? fields.name : undefined;
    refuseOversized(fields);
    const instance = isHybridSim(value) ? fromHybridSim(value) : fromJson(value);
    validateInstance(instance);
    return { name, instance };
  } catch (error) {
    return { name, error: inputFault(error) };
  }
}

/** Comes before the schema, which would take seconds over so many nodes. */
function refuseOversized(fields: Record<string, unknown>): void {
  for (const [field, list] of Object.entries(fields)) {
    if (Array.isArray(list) && list.length > MAX_TILES) {
      throw new InputError(`${field}: ${list.length} nodes exceed the limit of ${MAX_TILES}`);
    }
  }
}

function inputFault(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}
