import type { AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import { isObject } from '../../../machines/builder/plain-data.ts';
import { MachineError } from '../../errors.ts';
import type { View } from '../../lattice/view.ts';
import type { Fresh } from './machine-data.ts';

export type Context = Readonly<Record<string, unknown>>;

/** Where a machine is between two events. */
export interface Snapshot {
  /**
   * Two snapshots have the same key exactly if the machine will behave the same from both. Its
   * callee does not count.
   */
  readonly key: string | number;
  /** As a path, such as `surveying` or `outer.inner`. */
  readonly state: string;
  readonly context: Context;
  readonly isFinal: boolean;
  readonly output: unknown;
  /**
   * Whether a callee has ended without the state being left. Later looks still go to that callee,
   * which ignores them.
   */
  readonly isStalled: boolean;
  /** Absent if XState was not asked. */
  readonly xstate?: AnyMachineSnapshot;
}

/** What one event leads to, as a reader reports it. The table checks it, and keeps a `Reaction`. */
export interface RawReaction {
  readonly snapshot: Snapshot;
  /** Whatever the machine asks of the environment, as yet unchecked. */
  readonly actions: readonly unknown[];
  /** The machine that it starts and then waits for. */
  readonly call?: {
    readonly id: string;
    readonly machine: AnyStateMachine;
    readonly input: Fresh<unknown>;
  };
}

/** Finds out what a machine does. A table asks once about each state and view, and remembers the answer. */
export interface Reader {
  start(input: Fresh<unknown>): RawReaction;
  look(from: Snapshot, view: Fresh<View>): RawReaction;
  /** When the callee with this id has ended. */
  resume(from: Snapshot, calleeId: string, output: Fresh<unknown>): RawReaction;
}

/** Throws unless a machine that declares its memory holds only values of its domains. */
export function checkDomains(machine: AnyStateMachine, state: string, context: Context): void {
  const memory = declarationOf(machine)?.memory;
  const isDeclared = (field: string) =>
    memory?.[field]?.values.some((value) => value === context[field]);
  const stray = memory && Object.keys(context).find((field) => !isDeclared(field));
  if (stray === undefined) return;
  const held = isObject(context[stray]) ? 'an object' : String(context[stray]);
  throw new MachineError(
    `machine ${machine.id} is not a finite automaton: in ${state}, context.${stray} is ${held}, which is outside its declared domain`,
  );
}

export function placeOf(snapshot: Pick<Snapshot, 'state'> | undefined): string {
  if (!snapshot) return 'at its start';
  return snapshot.state === '' ? 'at its top level' : `in state ${snapshot.state}`;
}
