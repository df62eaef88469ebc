import { CELL_STEPS } from '../environment/grid.ts';
import { type Action, letterOf, STEPS } from '../lattice/action.ts';

/**
 * All that a transition does, packed into one word for the inner loop. From the low bits up:
 * 8 for `cellStep`, 4 for the action's index, 2 for `countChange`, and the account's id.
 */
export type Effect = number;

export interface EffectParts {
  readonly action: Action | undefined;
  /** Whether the agent stands on a tile, from which every move is legal. */
  readonly isOnTile: boolean;
  /** A change to the counter that comes before the action. */
  readonly countChange: -1 | 0 | 1;
  readonly accountId: number;
}

const ACTIONS: readonly (Action | undefined)[] = [...STEPS, 'increment', 'decrement', undefined];
const LETTERS = Uint8Array.from(ACTIONS, (_, index) =>
  index < STEPS.length ? letterOf(STEPS[index] ?? 0).charCodeAt(0) : 0,
);

export function packEffect({ action, isOnTile, countChange, accountId }: EffectParts): Effect {
  const cellStep = typeof action === 'number' && isOnTile ? CELL_STEPS[action] : 0;
  return (
    (cellStep & 0xff) |
    (ACTIONS.indexOf(action) << 8) |
    ((countChange & 3) << 12) |
    (accountId << 14)
  );
}

/** What a move from a tile adds to the agent's cell. It is 0 for every other action. */
export const cellStepOf = (effect: Effect) => (effect << 24) >> 24;
export const actionOf = (effect: Effect) => ACTIONS[(effect >> 8) & 0xf];
/** The character code of the step's letter, or 0 if it is no step. */
export const letterCodeOf = (effect: Effect) => LETTERS[(effect >> 8) & 0xf] as number;
export const countChangeOf = (effect: Effect) => (effect << 18) >> 30;
export const accountIdOf = (effect: Effect) => effect >> 14;
