import type { Clauses, Decision } from '../../machines/contracts/contract.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { type Aid, HAND_OVERS, type HandOver } from '../lattice/action.ts';
import { DIRECTIONS } from '../lattice/direction.ts';
import type { TeamSpot, View } from '../lattice/view.ts';
import { follows, type Knowledge } from './knowledge.ts';
import type { TracedReaction } from './reactions.ts';

/** The words of the first clause that does not hold. */
export function broken<T>(clauses: Clauses<T> | undefined, subject: T): string | undefined {
  for (const words in clauses) if (!clauses[words]?.(subject)) return words;
  return undefined;
}

/** Why the model forbids an action, as far as one view can tell. */
export function obstacle(
  { action, view, pebblesDown }: Decision<unknown>,
  aid: Aid,
  known: Knowledge,
): string | undefined {
  const { pebbles, aidFor } = known.variant;
  const lacksAid = follows(known) && aidFor === 'leader';
  if (action === 'increment' || action === 'decrement') {
    if (aid !== 'counter') return 'uses a counter that it does not declare';
    if (lacksAid) return 'uses the counter, which only the leader has';
  }
  if (action === 'dropPebble' || action === 'takePebble') {
    if (aid !== 'pebbles') return 'uses pebbles that it does not declare';
    if (lacksAid) return 'uses pebbles, which only the leader has';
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
      if (pebblesDown === pebbles)
        return pebbles === 2 ? 'drops a third pebble' : 'drops a pebble that it lacks';
      if (!view.here.tile) return 'drops a pebble where there is no tile';
      return view.pebble ? 'drops a pebble on a pebble' : undefined;
    case 'takePebble':
      if (!view.pebble) return 'takes a pebble where there is none';
      return pebblesDown === 0 ? 'takes a pebble that it has no room for' : undefined;
    case 'decrement':
      return view.counterIsZero ? 'decrements the counter at zero' : undefined;
    default: {
      const towards = DIRECTIONS[HAND_OVERS.indexOf(action as HandOver)];
      return towards === undefined ? undefined : obstacleToHandOver(view, view.around[towards]);
    }
  }
}

function obstacleToHandOver(view: View, other: Partial<TeamSpot>): string | undefined {
  if (!other.agent) return 'hands over where there is no agent';
  if (other.carrying !== view.carrying) return undefined;
  return `hands over when ${view.carrying ? 'both agents carry' : 'neither agent carries'} a tile`;
}

export const STALLED = 'waits forever, since its callee has ended and it has not left the state';

/** What is wrong with a reaction, whatever the contract says. */
export function faultOf(
  machineState: MachineState,
  { next, action, taken, isRepeatable }: TracedReaction,
): string | undefined {
  if (machineState.snapshot.isStalled) return STALLED;
  if (taken.length === 0) return 'has no answer';
  if (!isRepeatable) return 'answers one view in two ways';
  const isStuck = next === machineState && action === undefined && !machineState.callee;
  return isStuck ? 'does nothing, and so will see the same forever' : undefined;
}
