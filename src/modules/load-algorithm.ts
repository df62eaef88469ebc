import { isMainThread } from 'node:worker_threads';
import type { AnyStateMachine } from 'xstate';
import { algorithmNamed } from '../algorithms/built-in.ts';
import type { AlgorithmChoice } from '../algorithms/choose.ts';
import { checkAutomaton } from '../engine/checks/check-automaton.ts';
import { machineOfModule } from '../engine/program/machine-module.ts';
import { loadModule, type UserModule } from './load-module.ts';
import { isModulePath } from './module-path.ts';
import { notesOnExports } from './unread-exports.ts';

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

/** A module's machine, unless it is refused. A phase gets the first value of each input's domain. */
export async function loadMachine(path: string): Promise<AnyStateMachine> {
  const machine = await importMachine(path);
  checkAutomaton(machine, {});
  return machine;
}

/** So that all runs of a module share one machine, and what is learnt from it. */
const machines = new WeakMap<UserModule, AnyStateMachine>();

/** The machine that a module exports by default, or else the only one that it exports. */
async function importMachine(path: string): Promise<AnyStateMachine> {
  const module = await loadModule(path);
  const known = machines.get(module);
  if (known) return known;
  const machine = machineOfModule(path, module.exports);
  machines.set(module, machine);
  // Workers load what the main thread has loaded, and would repeat its notes.
  const notes = isMainThread ? notesOnExports(path, module.exports, machine) : [];
  for (const note of notes) console.warn(`tilewright: ${note}`);
  return machine;
}
