import type { Aid } from '../../src/lattice/action.ts';
import type { Direction } from '../../src/lattice/direction.ts';
import type { Variant } from '../../src/lattice/variant.ts';
import type { View } from '../../src/lattice/view.ts';
import type { Atom, Memory } from './domain.ts';

/** What a guard or an action may depend on. */
export interface Situation<TContext, TView extends View = View> {
  readonly view: TView;
  readonly context: TContext;
}

/** What an action does: it changes some fields of the context, and may move the agent. */
export type Effect<TContext> = Partial<TContext> & { readonly move?: Direction };

/** In a team, an action may also hand a tile over to or from the agent in one direction. */
export type TeamEffect<TContext> = Effect<TContext> & { readonly handOver?: Direction };

export interface TeamDeclaration {
  /** The field of the context that neighbours see, if there is one. */
  readonly signal?: string;
  /** Its domain, or else nothing. */
  readonly signals: readonly Atom[];
}

/** What a machine says about itself, for the engines and the audit. */
export interface Declaration {
  readonly memory: Memory;
  readonly input: readonly string[];
  readonly output: readonly string[];
  readonly aid: Aid;
  /** The options of the model that it sets itself, if any. */
  readonly variant?: Partial<Variant>;
  /** Present if it gets a team's view. */
  readonly team?: TeamDeclaration;
}

export interface Parts<
  TContext,
  TGuard extends string,
  TAction extends string,
  TCalls,
  TView extends View = View,
  TEffect = Effect<TContext>,
> {
  /** A machine also has the aid of every machine that it calls. */
  aid?: Aid;
  calls?: TCalls;
  guards?: Record<TGuard, (situation: Situation<TContext, TView>) => boolean>;
  actions?: Record<TAction, (situation: Situation<TContext, TView>) => TEffect>;
}
