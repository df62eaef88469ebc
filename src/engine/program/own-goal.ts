import type { Board, Configuration, FullConfiguration } from '../../environment/world.ts';
import { InputError, kindOf, messageOf } from '../../errors.ts';
import { mapAgents } from '../../instances/instance.ts';
import { copyNode } from '../../lattice/node.ts';

/** What a goal knows of a run, beside the configuration that it has reached. */
export interface GoalContext<TStart = FullConfiguration> {
  /** The first configuration. */
  readonly start: TStart;
  /** The name of the final state, if the machine has halted. */
  readonly exit: string | undefined;
}

/**
 * Says whether a configuration is as wanted. A carried tile is not among its `tiles`.
 *
 * A run always passes one context. As a rest parameter, it may be left out by other callers, and
 * yet is never `undefined` to a goal. The signature stands twice because TypeScript ignores the type
 * parameter of an overload, so that a goal also serves `filter`, which passes an index.
 */
export interface GoalPredicate {
  <TContext extends GoalContext>(configuration: FullConfiguration, ...context: TContext[]): boolean;
  <TContext extends GoalContext>(configuration: FullConfiguration, ...context: TContext[]): boolean;
}

/** The symbol is the same in every installed copy of this package. */
const RIGHT_EXIT = Symbol.for('tilewright.rightExit');

type GoalWithExit = GoalPredicate & {
  readonly [RIGHT_EXIT]?: (start: FullConfiguration) => string;
};

/**
 * The goal of a machine that answers a question by the final state in which it halts.
 * `rightAnswer` gets the first configuration, and returns the name of the right final state, or
 * true for `yes` and false for `no`.
 *
 * @example
 * export const goal = answers(({ tiles }) => tiles.length % 2 === 0);
 */
export function answers(
  rightAnswer: (start: FullConfiguration) => string | boolean,
): GoalPredicate {
  if (typeof rightAnswer !== 'function') {
    throw new InputError(
      `answers takes a function of the first configuration, not ${kindOf(rightAnswer)}`,
    );
  }
  const rightExit = (start: FullConfiguration) => {
    const right: unknown = rightAnswer(start);
    if (typeof right === 'boolean') return right ? 'yes' : 'no';
    if (typeof right === 'string') return right;
    throw new InputError(
      `the right answer must be true, false or the name of a final state, not ${kindOf(right)}`,
    );
  };
  const isMet: GoalPredicate = (_, { start, exit }) => exit === rightExit(start);
  return Object.assign(isMet, { [RIGHT_EXIT]: rightExit });
}

/** How a run falls short of a user's goal, in words that follow "with". The goal gets copies. */
export function shortfallOf(
  isMet: GoalWithExit,
  world: Board,
  run: GoalContext<Configuration>,
): string | undefined {
  const start = copyOf(run.start);
  const rightExit = isMet[RIGHT_EXIT];
  if (rightExit) {
    const right = callGoal(() => rightExit(start));
    if (run.exit === right) return undefined;
    const given = run.exit === undefined ? 'no answer' : `the answer "${run.exit}"`;
    return `${given} instead of "${right}"`;
  }
  let answer: string | undefined;
  const context = {
    start,
    // Read only when the goal reads it, which is how `replay` learns that the goal needs it.
    get exit() {
      answer = run.exit;
      return answer;
    },
  };
  const configuration = { ...world.configuration(), target: world.target.map(copyNode) };
  const verdict: unknown = callGoal(() => isMet(configuration, context));
  // A promise or a forgotten return would otherwise pass for a verdict.
  if (typeof verdict !== 'boolean')
    throw new InputError(`the goal must return true or false, not ${kindOf(verdict)}`);
  if (verdict) return undefined;
  return answer === undefined ? 'its goal not met' : `the answer "${answer}" and its goal not met`;
}

function callGoal<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw new InputError(`the goal throws: ${messageOf(error)}`, { cause: error });
  }
}

function copyOf(configuration: Configuration): FullConfiguration {
  const { tiles, target, loads, carrying = false, pebbles = [], counter = 0 } = configuration;
  return {
    tiles: tiles.map(copyNode),
    target: target.map(copyNode),
    ...mapAgents(configuration, copyNode),
    ...(loads && { loads: [...loads] }),
    carrying,
    pebbles: pebbles.map(copyNode),
    counter,
  };
}
