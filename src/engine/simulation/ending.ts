import type { Loop } from '../../environment/loop-detector.ts';
import type { Action } from '../../lattice/action.ts';

export type Outcome =
  'solved' | 'step-limit' | 'looping' | 'illegal-move' | 'halted-unsolved' | 'rejected';

/** How a run has ended, as its result reports it. */
export interface ReportedEnding {
  readonly outcome: Outcome;
  /** Whether the machine reached its own final state. In a team, every agent must have. */
  readonly halted: boolean;
  /** The name of that final state. In a team, the leader's. */
  readonly exit?: string;
  readonly error?: string;
  /** With `illegal-move`: the claim of a user's invariant, if that is what broke. */
  readonly invariant?: string;
}

/** A verdict together with its cause as data, for the shrinker and the workbench. */
export interface Ending extends ReportedEnding {
  readonly loop?: Loop;
  /** The action that was refused, and the rule that forbids it. */
  readonly refused?: { readonly agent: number; readonly action: Action; readonly rule: string };
}
