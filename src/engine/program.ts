import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/base/assemble.ts';
import { InputError, kindOf } from '../errors.ts';
import type { Aid } from '../lattice/action.ts';
import { type Goal, goalOf } from './goal.ts';
import { canHalt, isMachine } from './machine-structure.ts';

/** A machine together with what the environment must know to run it. */
export interface Program {
  readonly name: string;
  readonly machine: AnyStateMachine;
  /** The machine's input. Only phases that are run alone have one. */
  readonly input?: unknown;
  readonly aid: Aid;
  readonly goal: Goal;
  /** A machine that does not halt is stopped by the environment once the goal is met. */
  readonly halts: boolean;
  /** A machine that is not trusted is asked twice, to see that it answers the same. */
  readonly trusted: boolean;
}

/** One level of the call stack. */
export interface Frame {
  readonly machine: AnyStateMachine;
  readonly state: string;
  readonly context: Readonly<Record<string, unknown>>;
}

/** A state value as a path, such as `surveying` or `outer.inner`. */
export function stateName(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([key, inner]) => `${key}.${stateName(inner)}`)
    .join(', ');
}

const programs = new WeakMap<AnyStateMachine, Program>();

/** Reads off a machine what it needs: it halts if it has a final state, and has the aid it declares. */
export function programOf(machine: AnyStateMachine): Program {
  if (!isMachine(machine))
    throw new InputError(`expected an XState machine, not ${kindOf(machine)}`);
  const program = programs.get(machine) ?? {
    name: machine.id,
    machine,
    aid: declarationOf(machine)?.aid ?? 'none',
    goal: goalOf(machine),
    halts: canHalt(machine),
    trusted: false,
  };
  programs.set(machine, program);
  return program;
}
