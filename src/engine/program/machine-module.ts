import type { AnyStateMachine } from 'xstate';
import { InputError, messageOf } from '../../errors.ts';
import { type Claims, withClaims } from './claims.ts';
import { type GoalChoice, withGoal } from './goal.ts';
import { isMachine } from './machine-structure.ts';
import { isVersion4Machine, VERSION_4_ADVICE } from './xstate-internals.ts';

/** A machine's module, as `import * as mine from './mine.ts'` gives it. */
export interface MachineModule extends Claims {
  readonly default: AnyStateMachine;
  readonly goal?: GoalChoice;
}

type Exports = Readonly<Record<string, unknown>>;

/** The machine that a module exports, with the goal and the claims that it exports beside it. */
export function machineOfModule(path: string, exported: Exports): AnyStateMachine {
  const machine = pickMachine(path, exported);
  try {
    const judged = 'goal' in exported ? withGoal(machine, exported.goal as GoalChoice) : machine;
    const hasClaims = 'admits' in exported || 'invariants' in exported;
    return hasClaims ? withClaims(judged, exported) : judged;
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

function pickMachine(path: string, exported: Exports): AnyStateMachine {
  if (isMachine(exported.default)) return exported.default;
  const [machine, ...others] = new Set(Object.values(exported).filter(isMachine));
  if (machine && others.length === 0) return machine;
  if (!machine && Object.values(exported).some(isVersion4Machine))
    throw new InputError(`${path} exports a machine ${VERSION_4_ADVICE}`);
  throw new InputError(
    `${path} exports ${machine ? 'several machines' : 'no machine'}: make one the default export`,
  );
}

export function isMachineModule(value: unknown): value is MachineModule & Exports {
  if (typeof value !== 'object' || value === null || isMachine(value)) return false;
  return Object.values(value).some(isMachine);
}

/** Remembers the machine of each module, so that all runs of a module share its tables. */
const known = new WeakMap<object, { parts: unknown[]; machine: AnyStateMachine }>();

/** A module becomes its machine. A name or a machine stays as it is. */
export function unwrapModule<T>(algorithm: T | MachineModule): T | AnyStateMachine {
  if (!isMachineModule(algorithm)) return algorithm as T;
  // A plain object may have been changed since its last run.
  const parts = [algorithm, algorithm.invariants ?? {}].flatMap((each) =>
    Object.entries(each).flat(),
  );
  const last = known.get(algorithm);
  if (last?.parts.length === parts.length && last.parts.every((part, i) => part === parts[i]))
    return last.machine;
  const machine = machineOfModule('the module', algorithm);
  known.set(algorithm, { parts, machine });
  return machine;
}
