import type { AnyStateMachine } from 'xstate';
import type { Aid } from '../lattice/action.ts';

/** A machine together with what the environment must know to run it. */
export interface Program {
  readonly name: string;
  readonly machine: AnyStateMachine;
  /** The machine's input. Only phases that are run alone have one. */
  readonly input?: unknown;
  readonly aid: Aid;
  /** A machine that does not halt is stopped by the environment once the target is tiled. */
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
