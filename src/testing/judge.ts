import type { Clauses, Decision } from '../../machines/base/contract.ts';
import type { Response } from '../charts/responses.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { type Aid, PEBBLES } from '../lattice/action.ts';

/** The words of the first clause that does not hold. */
export function broken<T>(clauses: Clauses<T> | undefined, subject: T): string | undefined {
  for (const words in clauses) if (!clauses[words]?.(subject)) return words;
  return undefined;
}

/** Why the model forbids an action, as far as one view can tell. */
export function obstacle(
  { action, view, pebblesDown }: Decision<unknown>,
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

export const STALLED = 'waits forever, since its callee has ended and it has not left the state';

/** What is wrong with a response, whatever the contract says. */
export function faultOf(
  pair: MachineState,
  { next, action, taken, isRepeatable }: Response,
): string | undefined {
  if (pair.snapshot.isStalled) return STALLED;
  if (taken.length === 0) return 'has no answer';
  if (!isRepeatable) return 'answers one view in two ways';
  const isStuck = next === pair && action === undefined && !pair.callee;
  return isStuck ? 'does nothing, and so will see the same forever' : undefined;
}
