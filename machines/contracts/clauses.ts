import type { Action, Aid } from '../../src/lattice/action.ts';
import { DIRECTIONS, type Direction, turn } from '../../src/lattice/direction.ts';
import {
  isDemand,
  isSupply,
  isTarget,
  isTargetTile,
  isTiled,
  type Kind,
  type View,
} from '../../src/lattice/view.ts';
import type { Clauses, Contract, Decision, Observation } from './contract.ts';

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

/** `TOwn` adds the fields that only one algorithm has. */
export type PhaseContract<TOwn = unknown> = Contract<Fields & TOwn>;
export type Conditions<TOwn = unknown> = Clauses<Observation<Fields & TOwn>>;
export type Promises<TOwn = unknown> = Clauses<Decision<Fields & TOwn>>;

export const onTile: Conditions = { 'on a tile': ({ view }) => view.here.tile };
export const onTarget: Conditions = { 'on a target node': ({ view }) => view.here.target };
export const onTargetTile: Conditions = {
  'on a target tile': ({ view }) => isTargetTile(view.here),
};
export const onSupply: Conditions = { 'on a supply tile': ({ view }) => isSupply(view.here) };
export const carrying: Conditions = { 'carrying a tile': ({ view }) => view.carrying };
export const emptyHanded: Conditions = { 'empty-handed': ({ view }) => !view.carrying };
export const pebblesInHand: Conditions = {
  'holding both pebbles': ({ pebblesDown }) => pebblesDown === 0,
};
export const counterAtZero: Conditions = {
  'at zero on the counter': ({ view }) => view.counterIsZero,
};
export const aidUnused: Conditions = { ...pebblesInHand, ...counterAtZero };

export function isBeside(view: View, kind: Kind, from: Direction = 0): boolean {
  return DIRECTIONS.some((sixths) => kind(view.around[turn(from, sixths)]));
}

const beside = (words: string, kind: Kind): Conditions => ({
  [`beside ${words}`]: ({ view, context }) => isBeside(view, kind, context.outside),
});

export const besideTile = beside('a tile', isTiled);
export const besideTarget = beside('a target node', isTarget);
export const besideTargetTile = beside('a target tile', isTargetTile);
export const besideDemand = beside('demand', isDemand);

/** Limits clauses to some of the machine's states. */
export function during<T extends Observation<Fields>>(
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
export function moves<TOwn = unknown>(
  words: string,
  holds: (move: Direction, decision: Decision<Fields & TOwn>) => boolean,
): Promises<TOwn> {
  return {
    [`moves ${words}`]: (decision) => !isMove(decision.action) || holds(decision.action, decision),
  };
}

/** A promise about where an action is taken. */
export function only(action: Action, words: string, holds: (view: View) => boolean): Promises {
  return { [words]: (decision) => decision.action !== action || holds(decision.view) };
}

export const onlyWalks: Promises = {
  'lifts, places and marks nothing': ({ action }) => action === undefined || isMove(action),
};
export const liftsOnlySupply = only('lift', 'lifts only supply', ({ here }) => isSupply(here));
export const fillsOnlyDemand = only('place', 'fills only demand', ({ here }) => isDemand(here));

/**
 * A fixed hand, or `own` for the one in the context's field `hand`, or `other` for its opposite.
 */
type HandChoice = Hand | 'own' | 'other';

/** The way in which a hand turns the pointer: 1 is clockwise. */
function senseOf(hand: HandChoice, context: Fields): 1 | -1 {
  if (hand === 'other') return context.hand === 'left' ? -1 : 1;
  return (hand === 'own' ? context.hand : hand) === 'left' ? 1 : -1;
}

/** The paper's hand rule: turn from the outside pointer to the shape's first node, and go there. */
export function keepsHand(decision: Decision<Fields>, shape: Kind, hand: HandChoice): boolean {
  const { view, context, action, nextContext } = decision;
  const sense = senseOf(hand, context);
  const turns = [1, 2, 3, 4, 5, 6].map((sixths) => turn(context.outside, sense * sixths));
  const move = turns.find((direction) => shape(view.around[direction]));
  return move !== undefined && action === move && nextContext.outside === turn(move, -2 * sense);
}

export function follows(words: string, shape: Kind, hand: HandChoice): Promises {
  return moves(`along ${words} by its ${hand} hand`, (_, decision) =>
    keepsHand(decision, shape, hand),
  );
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
export function atEach(
  exits: readonly string[],
  conditions: Conditions,
): Record<string, Conditions> {
  return Object.fromEntries(exits.map((exit) => [exit, conditions]));
}

const UNUSED = { none: {}, counter: counterAtZero, pebbles: pebblesInHand };

/** What every instance guarantees at step 0. */
export function wholeAlgorithm(aid: Aid = 'none'): PhaseContract {
  return { entry: { ...onTile, ...emptyHanded, ...UNUSED[aid] } };
}

/** Others may act before an agent's first turn, so it can rely on its aid alone. */
export function wholeTeam(aid: Aid = 'none'): PhaseContract {
  return { entry: UNUSED[aid] };
}

/** A whole algorithm that ends in the state `finished`, with the target tiled. */
export function haltingAlgorithm(aid: Aid = 'none'): PhaseContract {
  const finished = { ...onTargetTile, ...emptyHanded, ...UNUSED[aid] };
  return { ...wholeAlgorithm(aid), exits: { finished } };
}

/** What holds of the node in the direction of `outside`. */
export function facing(words: string, kind: Kind): Conditions {
  return { [`facing ${words}`]: ({ view, context }) => kind(view.around[context.outside]) };
}

/** A walk from edge to edge of the target tiles, which ends by crossing the first edge to `goal`. */
export function walksEdgesTo(words: string, goal: Kind, hand: Hand): Promises {
  return {
    [`follows the target tiles' edges by its ${hand} hand, and steps onto the first ${words}`]: (
      decision,
    ) =>
      goal(decision.view.around[decision.context.outside])
        ? decision.action === decision.context.outside
        : takesNextEdge(decision, hand),
  };
}

/** Whether the decision goes on by exactly one edge of the target tiles' boundary. */
export function takesNextEdge(decision: Decision<Fields>, hand: Hand): boolean {
  const { view, context, action, nextContext } = decision;
  const sense = senseOf(hand, context);
  const ahead = turn(context.outside, sense);
  return isTargetTile(view.around[ahead])
    ? action === ahead && nextContext.outside === turn(context.outside, -sense)
    : action === undefined && nextContext.outside === ahead;
}

export function goesOneEdge(hand: Hand): Promises {
  return { [`goes one edge by its ${hand} hand`]: (decision) => takesNextEdge(decision, hand) };
}
