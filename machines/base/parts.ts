import type { Aid } from '../../src/lattice/action.ts';
import type { Direction } from '../../src/lattice/direction.ts';
import type { View } from '../../src/lattice/view.ts';
import type { Memory } from './domain.ts';

/** What a guard or an action may depend on. */
export interface Situation<TContext> {
  readonly view: View;
  readonly context: TContext;
}

/** What an action does: it changes some fields of the context, and may move the agent. */
export type Effect<TContext> = Partial<TContext> & { readonly move?: Direction };

/** What a machine says about itself, for the engines and the audit. */
export interface Declaration {
  readonly memory: Memory;
  readonly input: readonly string[];
  readonly output: readonly string[];
  readonly aid: Aid;
}

export interface Parts<TContext, TGuard extends string, TAction extends string, TCalls> {
  /** A machine also has the aid of every machine that it calls. */
  aid?: Aid;
  calls?: TCalls;
  guards?: Record<TGuard, (situation: Situation<TContext>) => boolean>;
  actions?: Record<TAction, (situation: Situation<TContext>) => Effect<TContext>>;
}
