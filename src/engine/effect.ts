import { CELL_STEPS } from '../environment/grid.ts';
import { type Action, letterOf, STEPS } from '../lattice/action.ts';

/**
 * What a transition does, packed into one word for the inner loop. From the high bits down: 7 for
 * `cellStep`, 2 for `countChange` and 4 for the action's index.
 */
export type Effect = number;

/** This many low bits mean nothing here. The cache keeps the question in them. */
export const EFFECT_SHIFT = 19;

export interface EffectParts {
  readonly action: Action | undefined;
  /** Whether the agent stands on a tile, from which every move is legal. */
  readonly isOnTile: boolean;
  /** A change to the counter that comes before the action. */
  readonly countChange: -1 | 0 | 1;
}

const ACTIONS: readonly (Action | undefined)[] = [...STEPS, 'increment', 'decrement', undefined];
const LETTERS = Uint8Array.from(ACTIONS, (_, index) =>
  index < STEPS.length ? letterOf(STEPS[index] ?? 0).charCodeAt(0) : 0,
);

export function packEffect({ action, isOnTile, countChange }: EffectParts): Effect {
  const cellStep = typeof action === 'number' && isOnTile ? CELL_STEPS[action] : 0;
  return (cellStep << 25) | ((countChange & 3) << 23) | (ACTIONS.indexOf(action) << EFFECT_SHIFT);
}

/** What a move from a tile adds to the agent's cell. It is 0 for every other action. */
export const cellStepOf = (effect: Effect) => effect >> 25;
export const countChangeOf = (effect: Effect) => (effect << 7) >> 30;
export const actionOf = (effect: Effect) => ACTIONS[(effect >> EFFECT_SHIFT) & 0xf];
/** The character code of the step's letter, or 0 if it is no step. */
export const letterCodeOf = (effect: Effect) => LETTERS[(effect >> EFFECT_SHIFT) & 0xf] as number;
