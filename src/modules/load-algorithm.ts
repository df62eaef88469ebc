import type { AnyStateMachine } from 'xstate';
import { algorithmNamed } from '../algorithms/built-in.ts';
import type { AlgorithmChoice } from '../algorithms/choose.ts';
import { admit } from '../engine/admission/admit.ts';
import { machineOfModule } from '../engine/machine-module.ts';
import { isModulePath } from './module-path.ts';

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
  const { importModule } = await import('./import-module.ts');
  const machine = loaded.get(path) ?? machineOfModule(path, await importModule(path));
  loaded.set(path, machine);
  return machine;
}
