import { InputError } from '../../errors.ts';
import type { Node } from '../../lattice/node.ts';
import { type Draft, type Instance, MAX_TILES } from '../instance.ts';
import { findProblems, malformedNode } from '../validate.ts';
import { type Content, decodeText } from './decode.ts';
import { fromHybridSim, isHybridSim, NO_ROBOT } from './hybridsim.ts';
import { fromJson } from './json.ts';
import { foldKeys, jsonDocuments, looksLikeJson } from './json-documents.ts';
import { withoutMessage } from './pasted.ts';
import { fromPicture } from './picture-reader.ts';
import type { Reading } from './reading.ts';

/** One instance of a file, or what is wrong with it. */
export type Entry = {
  /** Where it stands in a file that holds several, such as `line 3`. */
  readonly place?: string;
  readonly name?: string;
  /** What the file holds that was not read. Whoever reads for a person shows these. */
  readonly notes?: readonly string[];
} & (
  | { readonly instance: Instance; readonly error?: never }
  /** An invalid instance has a `draft` if it can be drawn, and so repaired. */
  | { readonly error: string; readonly draft?: Draft }
);

export interface ParseOptions {
  /** Hears of each thing in the file that was not read. The default is `console.warn`. */
  readonly onNote?: (note: string) => void;
}

/** Reads a file in any format, told apart by content. A bad instance does not hide the others. */
export function* readEntries(content: Content): Generator<Entry> {
  try {
    const text = withoutMessage(decodeText(content));
    if (text.trim() === '') throw new InputError('the file is empty');
    if (!looksLikeJson(text)) return yield readPicture(text);
    for (const { place, read } of jsonDocuments(text)) yield { place, ...readJson(read) };
  } catch (error) {
    yield { error: inputFault(error) };
  }
}

/**
 * All the valid instances of a file. Throws an `InputError` at the first that is not.
 *
 * @example
 * const instances = texts.flatMap(parseInstances);
 */
export function parseInstances(content: Content): Instance[];
export function parseInstances(content: Content, options?: ParseOptions): Instance[];
export function parseInstances(
  content: Content,
  { onNote = console.warn }: ParseOptions = {},
): Instance[] {
  return Array.from(readEntries(content), (entry) => {
    const placed = (message: string) => (entry.place ? `${entry.place}: ${message}` : message);
    for (const note of entry.notes ?? []) onNote(placed(note));
    if (entry.error === undefined) return entry.instance;
    throw new InputError(placed(entry.error));
  });
}

/**
 * The one instance of a file in any format. Throws an `InputError` that names cause and place.
 * The signature without options lets it serve as a callback, which is also given an index.
 *
 * @example
 * const instances = texts.map(parseInstance);
 */
export function parseInstance(content: Content): Instance;
export function parseInstance(content: Content, options?: ParseOptions): Instance;
export function parseInstance(content: Content, options?: ParseOptions): Instance {
  const [instance, ...others] = parseInstances(content, options);
  if (instance && others.length === 0) return instance;
  throw new InputError(`expected one instance, but the file holds ${others.length + 1}`);
}

function readPicture(text: string): Entry {
  const picture = fromPicture(text);
  const noAgent = 'the picture has no agent: write one O as @, or one + as &';
  return validated(picture, noAgent, picture.locate);
}

function validated(
  { draft, notes }: Reading,
  noAgent: string,
  locate?: (node: Node) => string | undefined,
): Entry {
  const { name, agent } = draft;
  const instance = { ...draft, agent: agent ?? ([0, 0] as const) };
  const [problem] = agent ? findProblems(instance) : [{ message: noAgent, nodes: [] }];
  if (!problem) return { name, notes, instance };
  const place = problem.nodes[0] && locate?.(problem.nodes[0]);
  const error = place ? `${place}: ${problem.message}` : problem.message;
  return { name, notes, error, ...(!malformedNode(instance) && { draft }) };
}

function readJson(read: () => unknown): Entry {
  let name: string | undefined;
  try {
    const value = foldKeys(read());
    const fields: Record<string, unknown> = { ...(value as object) };
    name = typeof fields.name === 'string' ? fields.name : undefined;
    refuseOversized(fields);
    const entry = isHybridSim(value)
      ? validated(fromHybridSim(value), NO_ROBOT)
      : validated(fromJson(value), 'agent is missing: expected a node [x, y]');
    return { ...entry, name };
  } catch (error) {
    return { name, error: inputFault(error) };
  }
}

/** Comes before the schema, which would take seconds over so many nodes. */
function refuseOversized(fields: Record<string, unknown>): void {
  for (const [field, list] of Object.entries(fields)) {
    if (field !== 'schedule' && Array.isArray(list) && list.length > MAX_TILES) {
      throw new InputError(`${field}: ${list.length} nodes exceed the limit of ${MAX_TILES}`);
    }
  }
}

function inputFault(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}
