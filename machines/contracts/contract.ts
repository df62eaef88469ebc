import type { Action } from '../../src/lattice/action.ts';
import type { View } from '../../src/lattice/view.ts';

/** A machine's state and context, with the world as it is around the agent. */
export interface Observation<TContext, TView = View> {
  readonly state: string;
  readonly context: TContext;
  readonly view: TView;
  readonly pebblesDown: number;
}

/** A look, and the machine's answer to it. */
export interface Decision<TContext, TView = View> extends Observation<TContext, TView> {
  readonly action: Action | undefined;
  readonly nextContext: TContext;
}

/** Conditions, each keyed by its wording, which a report quotes when the condition fails. */
export type Clauses<TSubject> = Readonly<Record<string, (subject: TSubject) => boolean>>;

/** What a machine may rely on and what it must do, stated apart from the machine. */
export interface Contract<TContext = never, TView = View> {
  /** True when it starts. */
  readonly entry?: Clauses<Observation<TContext, TView>>;
  /** True throughout, for reasons that lie out of the agent's sight. */
  readonly assumes?: Clauses<Observation<TContext, TView>>;
  /** Kept by every answer to a look. */
  readonly promises?: Clauses<Decision<TContext, TView>>;
  /** True when it ends, by final state. */
  readonly exits?: Readonly<Record<string, Clauses<Observation<TContext, TView>>>>;
}
