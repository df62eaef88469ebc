import { type Action, type Aid, PEBBLES } from '../../lattice/action.ts';
import type { View } from '../../lattice/view.ts';

/** A machine's state and context, with the world as it is around the agent. */
export interface Moment<TContext> {
  readonly state: string;
  readonly context: TContext;
  readonly view: View;
  readonly pebblesDown: number;
}

/** A look, and the machine's answer to it. */
export interface Deed<TContext> extends Moment<TContext> {
  readonly action: Action | undefined;
  readonly nextContext: TContext;
}

/** Conditions, each under the words that say it. */
export type Clauses<TSubject> = Readonly<Record<string, (subject: TSubject) => boolean>>;

/** What a machine may rely on and what it must do, stated apart from the machine. */
export interface Contract<TContext = never> {
  /** True when it starts. */
  readonly entry?: Clauses<Moment<TContext>>;
  /** True throughout, for reasons that lie out of the agent's sight. */
  readonly assumes?: Clauses<Moment<TContext>>;
  /** Kept by every answer to a look. */
  readonly promises?: Clauses<Deed<TContext>>;
  /** True when it ends, by final state. */
  readonly exits?: Readonly<Record<string, Clauses<Moment<TContext>>>>;
}

/** The words of the first clause that does not hold. */
export function broken<T>(clauses: Clauses<T> | undefined, subject: T): string | undefined {
  for (const words in clauses) if (!clauses[words]?.(subject)) return words;
  return undefined;
}

/** Why the model forbids an action, as far as one view can tell. */
export function obstacle(
  { action, view, pebblesDown }: Deed<unknown>,
  aid: Aid,
): string | undefined {
  if ((action === 'increment' || action === 'decrement') && aid !== 'counter') {
    return 'uses a counter that it does not declare';
  }
  if ((action === 'dropPebble' || action === 'takePebble') && aid !== 'pebbles') {
    return 'uses pebbles that it does not declare';
  }
  switch (action) {
    case 'lift':
      if (view.carrying) return 'lifts with a tile in hand';
      if (!view.here.tile) return 'lifts where there is no tile';
      return view.pebble ? 'lifts a tile with a pebble on it' : undefined;
    case 'place':
      if (!view.carrying) return 'places without a tile in hand';
      return view.here.tile ? 'places on a tile' : undefined;
    case 'dropPebble':
      if (pebblesDown === PEBBLES) return 'drops a third pebble';
      if (!view.here.tile) return 'drops a pebble where there is no tile';
      return view.pebble ? 'drops a pebble on a pebble' : undefined;
    case 'takePebble':
      return view.pebble ? undefined : 'takes a pebble where there is none';
    case 'decrement':
      return view.counterIsZero ? 'decrements the counter at zero' : undefined;
    default:
      return undefined;
  }
}
