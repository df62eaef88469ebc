import type { AnyStateMachine } from 'xstate';
import { copyMachine } from '../../../machines/builder/assemble.ts';
import { copyPlain } from '../../../machines/builder/plain-data.ts';
import { InputError, kindOf } from '../../errors.ts';
import { isBlock, isLine, isTree, isTriangle } from '../../lattice/forms.ts';
import { Shape } from '../../lattice/shape.ts';
import { isMachine } from './machine-structure.ts';
import { type Board, type GoalPredicate, type GoalQuestion, shortfallOf } from './own-goal.ts';

/** What a run must bring about to count as solved. The environment judges it; the agent never sees it. */
export interface Goal {
  readonly name: string;
  /** Without this, a run is on the bare shape, and the agent sees no target. */
  readonly needsTarget: boolean;
  /** How the world falls short, in words that follow "with", or undefined if the goal is met. */
  shortfall(world: Board, question: GoalQuestion): string | undefined;
}

export const TILE_THE_TARGET: Goal = {
  name: 'target',
  needsTarget: true,
  shortfall({ demand }) {
    if (demand === 0) return undefined;
    return `${demand === 1 ? '1 target node' : `${demand} target nodes`} untiled`;
  },
};

function forming(name: string, isFormed: (shape: Shape) => boolean): Goal {
  return {
    name,
    needsTarget: false,
    shortfall(world) {
      if (world.tilesInHand > 0) return 'a tile in hand';
      return isFormed(new Shape(world.configuration().tiles))
        ? undefined
        : `tiles that form no ${name}`;
    },
  };
}

const GOALS = {
  target: TILE_THE_TARGET,
  line: forming('line', isLine),
  block: forming('block', isBlock),
  triangle: forming('triangle', isTriangle),
  tree: forming('tree', isTree),
};

export type GoalName = keyof typeof GOALS;

export const GOAL_NAMES = Object.keys(GOALS) as GoalName[];

/** The name in the result of a run whose goal was a predicate. */
export const OWN_GOAL = 'own';

/** A built-in goal, a predicate on bare shapes, or a predicate that is about the target too. */
export type GoalChoice =
  GoalName | GoalPredicate | { readonly isMet: GoalPredicate; readonly needsTarget?: boolean };

export function goalFor(choice: GoalChoice): Goal {
  if (typeof choice === 'function') return goalFor({ isMet: choice });
  if (typeof choice === 'string' && GOAL_NAMES.includes(choice)) return GOALS[choice];
  if (typeof choice !== 'object' || typeof choice?.isMet !== 'function') {
    const given = typeof choice === 'string' ? `"${choice}"` : kindOf(choice);
    throw new InputError(
      `a goal is one of ${GOAL_NAMES.join(', ')}, or a function of the configuration, not ${given}`,
    );
  }
  return {
    name: OWN_GOAL,
    needsTarget: choice.needsTarget ?? false,
    shortfall: (world, question) => shortfallOf(choice.isMet, world, question),
  };
}

/**
 * The goal lies in a machine's config, which every way of copying a machine keeps. The symbol is
 * the same in every installed copy of this package.
 */
const GOAL = Symbol.for('tilewright.goal');

type ConfigWithGoal = { [GOAL]?: GoalChoice };

/**
 * A copy of a machine whose runs are judged by this goal, instead of by tiling the target.
 *
 * @example
 * run(instance, { algorithm: withGoal(machines['form-block'], 'tree') });
 */
export function withGoal<TMachine extends AnyStateMachine>(
  machine: TMachine,
  goal: GoalChoice,
): TMachine {
  if (!isMachine(machine))
    throw new InputError(`expected an XState machine, not ${kindOf(machine)}`);
  const copy = copyMachine(machine);
  setGoal(copy, goal);
  return copy;
}

export function setGoal(machine: AnyStateMachine, goal: GoalChoice): void {
  // A bad goal is refused where it is written.
  goalFor(goal);
  (machine.config as ConfigWithGoal)[GOAL] = copyPlain(goal);
}

export function goalOf(machine: AnyStateMachine): Goal {
  return goalFor((machine.config as ConfigWithGoal)[GOAL] ?? 'target');
}
