import type { Action } from '../../../lattice/action.ts';
import { DIRECTIONS, type Direction, turn } from '../../../lattice/direction.ts';
import {
  isDemand,
  isSupply,
  isTarget,
  isTargetTile,
  isTiled,
  type Kind,
  type View,
} from '../../../lattice/view.ts';
import type { Clauses, Contract, Deed, Moment } from '../contract.ts';

// The contracts restate the paper's rules, and share no code with the machines that they judge.

type Hand = 'left' | 'right';

/** The context fields of which contracts speak. A machine has only some of them. */
interface Fields {
  readonly outside: Direction;
  readonly column: Direction;
  readonly side: Direction;
  readonly hand: Hand;
  readonly level: number;
  readonly colour: number;
  readonly lastTile: boolean;
}

export type PhaseContract = Contract<Fields>;
export type Facts = Clauses<Moment<Fields>>;
export type Promises = Clauses<Deed<Fields>>;

export const onTile: Facts = { 'on a tile': ({ view }) => view.here.tile };
export const onTarget: Facts = { 'on a target node': ({ view }) => view.here.target };
export const onTargetTile: Facts = { 'on a target tile': ({ view }) => isTargetTile(view.here) };
export const onSupply: Facts = { 'on a supply tile': ({ view }) => isSupply(view.here) };
export const carrying: Facts = { 'carrying a tile': ({ view }) => view.carrying };
export const emptyHanded: Facts = { 'empty-handed': ({ view }) => !view.carrying };
export const pebblesInHand: Facts = {
  'holding both pebbles': ({ pebblesDown }) => pebblesDown === 0,
};
export const counterAtZero: Facts = { 'at zero on the counter': ({ view }) => view.counterIsZero };
export const aidUnused: Facts = { ...pebblesInHand, ...counterAtZero };

export function isBeside(view: View, kind: Kind, from: Direction = 0): boolean {
  return DIRECTIONS.some((sixths) => kind(view.around[turn(from, sixths)]));
}

const beside = (words: string, kind: Kind): Facts => ({
  [`beside ${words}`]: ({ view, context }) => isBeside(view, kind, context.outside),
});

export const besideTile = beside('a tile', isTiled);
export const besideTarget = beside('a target node', isTarget);
export const besideTargetTile = beside('a target tile', isTargetTile);
export const besideDemand = beside('demand', isDemand);

/** Limits clauses to some of the machine's states. */
export function during<T extends Moment<Fields>>(
  states: readonly string[],
  clauses: Clauses<T>,
): Clauses<T> {
  return Object.fromEntries(
    Object.entries(clauses).map(([words, holds]) => [
      `${words} (${states.join(', ')})`,
      (subject: T) => !states.includes(subject.state) || holds(subject),
    ]),
  );
}

function isMove(action: Action | undefined): action is Direction {
  return typeof action === 'number';
}

/** A promise about each move. */
export function moves(
  words: string,
  holds: (move: Direction, deed: Deed<Fields>) => boolean,
): Promises {
  return { [`moves ${words}`]: (deed) => !isMove(deed.action) || holds(deed.action, deed) };
}

/** A promise about where an action is taken. */
export function only(action: Action, words: string, holds: (view: View) => boolean): Promises {
  return { [words]: (deed) => deed.action !== action || holds(deed.view) };
}

export const onlyWalks: Promises = {
  'lifts, places and marks nothing': ({ action }) => action === undefined || isMove(action),
};
export const liftsOnlySupply = only('lift', 'lifts only supply', ({ here }) => isSupply(here));
export const fillsOnlyDemand = only('place', 'fills only demand', ({ here }) => isDemand(here));

/** A side, or the hand in the context, or its opposite. */
type HandChoice = Hand | 'own' | 'other';

function senseOf(hand: HandChoice, context: Fields): 1 | -1 {
  if (hand === 'other') return context.hand === 'left' ? -1 : 1;
  return (hand === 'own' ? context.hand : hand) === 'left' ? 1 : -1;
}

/** The paper's hand rule: turn from the outside pointer to the shape's first node, and go there. */
export function keepsHand(deed: Deed<Fields>, shape: Kind, hand: HandChoice): boolean {
  const { view, context, action, nextContext } = deed;
  const sense = senseOf(hand, context);
  const turns = [1, 2, 3, 4, 5, 6].map((sixths) => turn(context.outside, sense * sixths));
  const move = turns.find((direction) => shape(view.around[direction]));
  return move !== undefined && action === move && nextContext.outside === turn(move, -2 * sense);
}

export function follows(words: string, shape: Kind, hand: HandChoice): Promises {
  return moves(`along ${words} by its ${hand} hand`, (_, deed) => keepsHand(deed, shape, hand));
}

/** Each move leads to the boundary's next hexagon edge, which borders the same outside node. */
export function followsEdges(shape: Kind, hand: HandChoice): Promises {
  return moves('edge by edge along the boundary', (move, { view, context, nextContext }) => {
    const sense = senseOf(hand, context);
    return (
      move === turn(context.outside, sense) &&
      shape(view.around[move]) &&
      nextContext.outside === turn(context.outside, -sense)
    );
  });
}

/** The same clauses for several final states. */
export function atEach(exits: readonly string[], facts: Facts): Record<string, Facts> {
  return Object.fromEntries(exits.map((exit) => [exit, facts]));
}
