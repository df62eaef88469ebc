import { DIRECTION_NAMES, DIRECTIONS, type Direction, turn } from './direction.ts';

/** A physical action, which counts as one step. A direction is a move. */
export type Step = Direction | 'lift' | 'place' | 'dropPebble' | 'takePebble' | HandOver;

/** Gives the carried tile to the agent in one direction, or takes that agent's. */
export type HandOver = `handOver${(typeof DIRECTION_NAMES)[number]}`;

/** What one look can lead to. */
export type Action = Step | 'increment' | 'decrement' | 'wait';

/** What an agent has beyond its finite memory. */
export type Aid = 'none' | 'counter' | 'pebbles';

/** By direction. */
export const HAND_OVERS = DIRECTION_NAMES.map((name): HandOver => `handOver${name}`);

const LETTERS: Readonly<Record<string, string>> = {
  lift: 'L',
  place: 'P',
  dropPebble: 'D',
  takePebble: 'T',
  ...Object.fromEntries(
    HAND_OVERS.map((action, direction) => [action, 'abcdef'.charAt(direction)]),
  ),
};

export const STEPS: readonly Step[] = [
  ...DIRECTIONS,
  'lift',
  'place',
  'dropPebble',
  'takePebble',
  ...HAND_OVERS,
];

export const ACTIONS: readonly Action[] = [...STEPS, 'increment', 'decrement', 'wait'];

export function isStep(action: Action): action is Step {
  // With moves out of the way, V8 compares only strings, which is faster.
  return (
    typeof action === 'number' ||
    (action !== 'increment' && action !== 'decrement' && action !== 'wait')
  );
}

/** In a team, others may act after this action. */
export const endsTurn = (action: Action | undefined) =>
  action !== undefined && (isStep(action) || action === 'wait');

/** Whether a tile is lifted, placed or handed over. */
export function movesTile(action: Action | undefined): boolean {
  return (
    typeof action === 'string' &&
    (action === 'lift' || action === 'place' || action.startsWith('handOver'))
  );
}

/** The same action with its direction, if it has one, turned clockwise. */
export function turnAction(action: Action, sixths: number): Action {
  if (typeof action === 'number') return turn(action, sixths);
  const direction = DIRECTIONS[HAND_OVERS.indexOf(action as HandOver)];
  return direction === undefined ? action : (HAND_OVERS[turn(direction, sixths)] as HandOver);
}

/** The step's letter in a recorded run. */
export function letterOf(step: Step): string {
  return typeof step === 'number' ? String(step) : (LETTERS[step] as string);
}

const STEP_BY_LETTER = new Map(STEPS.map((step) => [letterOf(step), step]));

export function stepOf(letter: string): Step | undefined {
  return STEP_BY_LETTER.get(letter);
}

export function describeAction(action: Action): string {
  return typeof action === 'number' ? `move ${DIRECTION_NAMES[action]}` : action;
}
