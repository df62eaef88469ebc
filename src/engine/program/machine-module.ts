import type { AnyStateMachine } from 'xstate';
import { InputError, messageOf } from '../../errors.ts';
import { type GoalChoice, withGoal } from './goal.ts';
import { isMachine } from './machine-structure.ts';
import { isVersion4Machine, VERSION_4_ADVICE } from './xstate-internals.ts';

/** The machine that a module exports, with the goal that it names by exporting `goal`. */
export function machineOfModule(path: string, exported: Record<string, unknown>): AnyStateMachine {
  const machine = pickMachine(path, exported);
  try {
    return 'goal' in exported ? withGoal(machine, exported.goal as GoalChoice) : machine;
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

function pickMachine(path: string, exported: Record<string, unknown>): AnyStateMachine {
  if (isMachine(exported.default)) return exported.default;
  const [machine, ...others] = new Set(Object.values(exported).filter(isMachine));
  if (machine && others.length === 0) return machine;
  if (!machine && Object.values(exported).some(isVersion4Machine))
    throw new InputError(`${path} exports a machine ${VERSION_4_ADVICE}`);
  throw new InputError(
    `${path} exports ${machine ? 'several machines' : 'no machine'}: make one the default export`,
  );
}
