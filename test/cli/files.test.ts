import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeNewFile, writeNewFiles } from '../../src/cli/files/files.ts';
import { BIN, example, scratchFolder } from '../support/cli.ts';

function folderWithOldFile() {
  const folder = scratchFolder();
  const old = join(folder, 'old');
  writeFileSync(old, 'old');
  return { folder, old, contentOf: (name) => readFileSync(join(folder, name), 'utf8') };
}

/** Runs a line of shell, in which `convert` writes a few kilobytes. */
function shell(line, cwd) {
  const convert = 'convert() { "$NODE" "$BIN" convert "$FILE" --scale 3 "$@"; }';
  const env = { ...process.env, NODE: process.execPath, BIN, FILE: example('arrow') };
  return spawnSync('bash', ['-c', `${convert}; ${line}`], { cwd, env, encoding: 'utf8' });
}

test('a write that fails midway leaves the old file, and no part of a new one', () => {
  const { folder, contentOf } = folderWithOldFile();
  const { stderr, status } = shell('ulimit -f 1; convert -o new; convert -o old --force', folder);
  expect(stderr).toMatch(/cannot write new: .*\n.*cannot write old: /);
  expect([status, contentOf('old'), readdirSync(folder)]).toEqual([2, 'old', ['old']]);
});

test('no file of several is replaced unless all can be', () => {
  const { folder, old, contentOf } = folderWithOldFile();
  const files = new Map([old, join(folder, 'absent/new')].map((path) => [path, 'new']));
  expect(() => writeNewFiles(files, true)).toThrow('absent/new: no such file or folder');
  expect([contentOf('old'), readdirSync(folder)]).toEqual(['old', ['old']]);
});

test('a file is replaced only by force, and keeps its permissions', () => {
  const { folder, old, contentOf } = folderWithOldFile();
  chmodSync(old, 0o660);
  expect(() => writeNewFile(old, 'new')).toThrow('it exists already');
  expect([contentOf('old'), readdirSync(folder)]).toEqual(['old', ['old']]);
  writeNewFile(old, 'new', true);
  expect([contentOf('old'), statSync(old).mode & 0o777]).toEqual(['new', 0o660]);
});

test.each(['old', 'absent'])('links to the file %s stay links', (name) => {
  const { folder, contentOf } = folderWithOldFile();
  mkdirSync(join(folder, 'inner'));
  symlinkSync(`../${name}`, join(folder, 'inner/second'));
  symlinkSync('inner/second', join(folder, 'first'));
  writeNewFile(join(folder, 'first'), 'new', true);
  expect(contentOf(name)).toBe('new');
  for (const link of ['first', 'inner/second']) {
    expect(lstatSync(join(folder, link)).isSymbolicLink()).toBe(true);
  }
});

test('standard output is written to, whether it is a pipe or a file', () => {
  const { folder, contentOf } = folderWithOldFile();
  const line = 'convert -o /dev/stdout --force';
  const { stdout } = shell(`${line} | cat; { ${line}; echo end; } >> old`, folder);
  expect(stdout).toContain('"tiles"');
  expect(contentOf('old')).toBe(`old${stdout}end\n`);
});
