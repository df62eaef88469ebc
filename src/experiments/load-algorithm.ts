import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AnyStateMachine } from 'xstate';
import { algorithmNamed } from '../algorithms/built-in.ts';
import type { AlgorithmChoice } from '../algorithms/choose.ts';
import { admit } from '../engine/admission/admit.ts';
import { machineOfModule } from '../engine/machine-module.ts';
import { InputError, messageOf } from '../errors.ts';

const MODULE_PATH = /\.[cm]?[jt]s$/;

export function isModulePath(text: string): boolean {
  return MODULE_PATH.test(text);
}

/** Resolves the value of `--algorithm`: `auto`, a name, or the path of a module. A machine stays. */
export async function loadAlgorithm(choice: string | AnyStateMachine): Promise<AlgorithmChoice> {
  if (typeof choice !== 'string') return choice;
  return isModulePath(choice) ? loadMachine(choice) : findAlgorithm(choice);
}

/** Leaves it to each run to refuse the machine, so that each instance still gets its result. */
export async function findAlgorithm(nameOrPath: string): Promise<AlgorithmChoice> {
  if (isModulePath(nameOrPath)) return importMachine(nameOrPath);
  return nameOrPath === 'auto' ? 'auto' : algorithmNamed(nameOrPath).name;
}

/** A module's machine, if it is admitted. A phase gets the first value of each input's domain. */
export async function loadMachine(path: string): Promise<AnyStateMachine> {
  const machine = await importMachine(path);
  admit(machine, {});
  return machine;
}

const loaded = new Map<string, AnyStateMachine>();

/** The machine that a module exports by default, or else the only one that it exports. */
async function importMachine(path: string): Promise<AnyStateMachine> {
  const machine = loaded.get(path) ?? machineOfModule(path, await importModule(path));
  loaded.set(path, machine);
  return machine;
}

async function importModule(path: string): Promise<Record<string, unknown>> {
  if (!existsSync(path)) throw new InputError(`${path}: no such file`);
  try {
    const { createJiti } = await import('jiti');
    // The module gets the running copies of both packages, wherever it lies.
    const virtualModules = {
      tilewright: await import('../index.ts'),
      'tilewright/charts': await import('../entries/charts.ts'),
      'tilewright/render': await import('../entries/render.ts'),
      'tilewright/testing': await import('../entries/testing.ts'),
      xstate: await import('xstate'),
    };
    const jiti = createJiti(import.meta.url, {
      virtualModules,
      fsCache: false,
      interopDefault: false,
    });
    return await jiti.import(pathToFileURL(resolve(path)).href);
  } catch (error) {
    throw new InputError(
      `${path} cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`,
    );
  }
}
