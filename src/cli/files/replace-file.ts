import { randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';

/** New content that is whole on the disk, but does not have its name yet. */
export interface PendingFile {
  commit(): void;
  /** Does nothing after `commit`. */
  discard(): void;
}

/** Where `/dev/stdout` and its like lead: to a file that a process holds open. */
const OPEN_FILES = /^\/(dev|proc\/.+)\/fd$/;

/** Writes beside `path`, which stays as it is until `commit`. A device or a pipe is written to then. */
export function prepareFile(
  path: string,
  content: string | Uint8Array,
  overwrite: boolean,
): PendingFile {
  const destination = destinationOf(path);
  if (destination === undefined) {
    const commit = () => writeFileSync(path, content, { flag: overwrite ? 'a' : 'wx' });
    return { commit, discard: () => {} };
  }
  const temporary = beside(destination, `.tilewright-${randomUUID()}.tmp`);
  const discard = () => rmSync(temporary, { force: true });
  checkPermission(path);
  try {
    writeToDisk(temporary, content, statSync(destination, { throwIfNoEntry: false }));
  } catch (error) {
    discard();
    throw error;
  }
  const commit = () => {
    // Renaming overwrites, so the name is claimed first, which fails if it is taken.
    if (!overwrite) closeSync(openSync(path, 'wx'));
    renameSync(temporary, destination);
  };
  return { commit, discard };
}

/** Throws unless the file may be changed, and its folder may take the new one beside it. */
export function checkPermission(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })) accessSync(path, constants.W_OK);
  const destination = destinationOf(path);
  if (destination === undefined) return;
  try {
    accessSync(dirname(destination), constants.W_OK);
  } catch {
    throw new Error(`permission denied in its folder, ${dirname(destination)}`);
  }
}

/** The name at the end of all symbolic links, unless what has it cannot be replaced by renaming. */
function destinationOf(path: string): string | undefined {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return undefined;
  if (OPEN_FILES.test(realpathSync.native(dirname(path)))) return undefined;
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const linked = readlinkSync(path);
  return destinationOf(isAbsolute(linked) ? linked : beside(path, linked));
}

/** `join` would cancel `..` against a folder that may be a link. */
function beside(path: string, name: string): string {
  return dirname(path) + sep + name;
}

function writeToDisk(path: string, content: string | Uint8Array, old: Stats | undefined): void {
  const file = openSync(path, 'wx', old?.mode);
  try {
    if (old) copyOwnerAndMode(file, old);
    writeFileSync(file, content);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function copyOwnerAndMode(file: number, { uid, gid, mode }: Stats): void {
  try {
    fchmodSync(file, mode);
    fchownSync(file, -1, gid);
    fchownSync(file, uid, -1);
  } catch {
    // Only root may give a file away, and some file systems have neither owners nor modes.
  }
}
