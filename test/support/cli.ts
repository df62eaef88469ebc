import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli.js');

/** Most commands of the tests end before optimising their code would pay, so V8 waits longer with that. */
export const NODE_FLAG = '--interrupt-budget=2000000';

export const example = (name) => join(ROOT, 'examples', `${name}.txt`);

/** Each worker loads and learns everything anew, so a test gets several only if it asks for them. */
function onOneThread(args) {
  const usesAllCores = ['verify', 'sweep'].includes(args[0]) && !args.includes('--workers');
  return usesAllCores ? [args[0], '--workers', '1', ...args.slice(1)] : args;
}

/** Runs the built command to its end. */
export function tilewright(args, options = {}) {
  const settings = { cwd: ROOT, encoding: 'utf8', maxBuffer: 1 << 28, ...options } as const;
  return spawnSync(process.execPath, [NODE_FLAG, BIN, ...onOneThread(args)], settings);
}

/** Starts the built command, and ends it with the test. */
export function startTilewright(args, options = {}) {
  const child = spawn(process.execPath, [NODE_FLAG, BIN, ...args], { cwd: ROOT, ...options });
  onTestFinished(() => void child.kill());
  return child;
}

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A folder that is removed after the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tilewright-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
