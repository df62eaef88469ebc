import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { InputError, messageOf } from '../../errors.ts';
import { checkFileSize, decodeText } from '../../instances/formats/decode.ts';
import { withoutFences } from '../../instances/formats/pasted.ts';
import { type Entry, readEntries } from '../../instances/formats/read.ts';
import type { Instance } from '../../instances/instance.ts';
import { note } from '../terminal/terminal.ts';
import { checkPermission, type PendingFile, prepareFile } from './replace-file.ts';

const INSTANCE_EXTENSIONS = ['.json', '.jsonl', '.txt'];

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EADDRINUSE: 'it is in use; choose another with --port',
  EEXIST: 'it exists already (add --force to overwrite it)',
};

/** An entry of a file, named after the file unless it has a name of its own. */
export type FileEntry = Entry & { readonly name: string; readonly source: string };

/** `node:stream/consumers` would detach a buffer, after which V8 checks every typed array at every read. */
async function readStandardInput(): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  for await (const piece of process.stdin) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** The bytes of a file, or of standard input for `-`. */
async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path === '-') return await readStandardInput();
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${describePath(path)}: ${causeOf(error)}`);
  }
}

/** The instances in files, folders and standard input, in order. No fault stops the rest. */
export async function* readInstanceFiles(paths: readonly string[]): AsyncGenerator<FileEntry> {
  for (const path of paths) {
    yield* path !== '-' && isFolder(path) ? readFolder(path) : readInstanceFile(path);
  }
}

/** The entry of a file that must hold exactly one. */
export async function readOneEntry(path: string): Promise<FileEntry> {
  const entries: FileEntry[] = [];
  for await (const entry of readInstanceFiles([path])) entries.push(entry);
  const [entry] = entries;
  if (!entry || entries.length > 1) {
    throw new InputError(
      `${describePath(path)} holds ${entries.length} instances, but one is needed`,
    );
  }
  return entry;
}

/** The instance of a file that must hold exactly one, and a valid one. */
export async function readOneInstance(path: string): Promise<Instance & { readonly name: string }> {
  const entry = await readOneEntry(path);
  if (entry.error !== undefined) throw new InputError(`${entry.source}: ${entry.error}`);
  return { ...entry.instance, name: entry.name };
}

/** Writes a file, but replaces an existing one only with `force`, and only once the new one is whole. */
export function writeNewFile(path: string, content: string | Uint8Array, force = false): void {
  writeNewFiles(new Map([[path, content]]), force);
}

/** Writes files that belong together, and replaces none until all are whole. */
export function writeNewFiles(
  files: ReadonlyMap<string, string | Uint8Array>,
  force = false,
): void {
  const pending = new Map<string, PendingFile>();
  try {
    for (const [path, content] of files) {
      pending.set(
        path,
        writing(path, () => prepareFile(path, content, force)),
      );
    }
    for (const [path, file] of pending) writing(path, file.commit);
  } finally {
    for (const file of pending.values()) file.discard();
  }
}

function writing<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Parses a file's text, and names the file in what is wrong with it. */
export async function readWith<T>(path: string, parse: (text: string) => T): Promise<T> {
  const bytes = await readBytes(path);
  try {
    return parse(withoutFences(decodeText(bytes)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Says before the work what `writeNewFile` would say after it. */
export function checkWritable(path: string | undefined, force = false): void {
  if (path === undefined) return;
  if (!force && existsSync(path)) {
    throw new InputError(`${path} exists already (add --force to overwrite it)`);
  }
  writing(path, () => checkPermission(path));
}

async function* readFolder(folder: string): AsyncGenerator<FileEntry> {
  const { files, subfolders } = listFolder(folder);
  const skipped = subfolders.filter(holdsInstanceFiles);
  const others = skipped.length > 1 ? ` and ${skipped.length - 1} more` : '';
  const unsearched =
    skipped[0] && `subfolders are not searched: name ${skipped[0]}${others} to read them`;
  if (files.length === 0) {
    const none = `no readable ${INSTANCE_EXTENSIONS.join(', ')} files in this folder`;
    const error = unsearched ? `${none}, and ${unsearched}` : none;
    yield { name: parse(folder).name, source: folder, error };
  } else if (unsearched) note(`${folder}: ${unsearched}`);
  for (const file of files) yield* readInstanceFile(file);
}

/** The paths of a folder's instance files and subfolders, without the hidden ones. */
function listFolder(folder: string): { files: string[]; subfolders: string[] } {
  const paths = (attempt(() => readdirSync(folder)) ?? [])
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name));
  const subfolders = new Set(paths.filter(isFolder));
  const files = paths.filter(
    (path) => !subfolders.has(path) && INSTANCE_EXTENSIONS.includes(extname(path).toLowerCase()),
  );
  return { files, subfolders: [...subfolders] };
}

function holdsInstanceFiles(folder: string): boolean {
  const { files, subfolders } = listFolder(folder);
  // Links further down are not followed, since they may lead in a circle.
  const isLink = (path: string) => lstatSync(path).isSymbolicLink();
  return files.length > 0 || subfolders.some((path) => !isLink(path) && holdsInstanceFiles(path));
}

function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}

async function* readInstanceFile(path: string): AsyncGenerator<FileEntry> {
  const source = describePath(path);
  const stem = parse(source).name;
  let bytes: Uint8Array;
  try {
    bytes = await readBytes(path);
  } catch (error) {
    return yield { name: stem, source, error: messageOf(error).slice(`${source}: `.length) };
  }
  for (const entry of readEntries(bytes)) {
    const within = (whole: string) => (entry.place ? `${whole}, ${entry.place}` : whole);
    for (const text of entry.notes ?? []) note(`${within(source)}: ${text}`);
    yield { ...entry, name: entry.name ?? within(stem), source: within(source) };
  }
}

function describePath(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
