import type { Configuration, FullConfiguration } from '../../environment/configuration.ts';
import type { World } from '../../environment/world.ts';
import { InputError, kindOf } from '../../errors.ts';
import { askUser, callUser } from './ask-user.ts';
import { copyForUser } from './user-configuration.ts';

/** What a goal knows of a run, beside the configuration that it has reached. */
export interface GoalContext<TStart = FullConfiguration> {
  /** The first configuration. */
  readonly start: TStart;
  /** The name of the final state, if the machine has halted. In a team, the leader's. */
  readonly exit: string | undefined;
}

/** What a goal is told of the world. */
export type Board = Pick<World, 'target' | 'demand' | 'tilesInHand' | 'configuration'>;

/** The moment of a run at which a goal is asked. */
export interface GoalQuestion extends GoalContext<Configuration> {
  readonly hasHalted: boolean;
  /** Called whenever a user's goal reads a field that can change while no tile moves. */
  readonly onRead?: (field: string) => void;
}

/**
 * Says whether a configuration meets the goal. A carried tile is not among its `tiles`, and
 * `carrying` is true while any agent holds one.
 *
 * A run always passes one context. It is typed as a rest parameter so that other callers may leave
 * it out, while a goal never has to check it for `undefined`. The signature stands twice so that a
 * goal can also be passed to `filter`, which gives it an index: TypeScript ignores the type
 * parameter of an overload.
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
  question: GoalQuestion,
): string | undefined {
  const rightExit = isMet[RIGHT_EXIT];
  if (rightExit) {
    const right = callUser('the goal', () => rightExit(copyForUser(question.start)));
    if (question.exit === right) return undefined;
    const given = question.exit === undefined ? 'no answer' : `the answer "${question.exit}"`;
    return `${given} instead of "${right}"`;
  }
  let answer: string | undefined;
  const holdsIn = (configuration: Configuration) => {
    const context = {
      start: copyForUser(question.start),
      // This is a getter, so that `replay` notices when a goal needs the exit.
      get exit() {
        answer = question.exit;
        return answer;
      },
    };
    return askUser('the goal', () => isMet(copyForUser(configuration, question.onRead), context));
  };
  if (world.tilesInHand > 0 && !question.hasHalted)
    return asksForLoad(holdsIn, world.configuration()) ? undefined : 'a tile in hand';
  if (holdsIn(world.configuration())) return undefined;
  return answer === undefined ? 'its goal not met' : `the answer "${answer}" and its goal not met`;
}

/**
 * While a tile is in hand, the remaining tiles could pass for the goal by accident. So the goal then
 * stops a run only if it holds now, and would not hold with empty hands.
 */
function asksForLoad(
  holdsIn: (configuration: Configuration) => boolean,
  now: Configuration,
): boolean {
  try {
    return (
      holdsIn(now) && !holdsIn({ ...now, carrying: false, loads: now.loads?.map(() => false) })
    );
  } catch {
    // With empty hands the copy lacks a tile, and a goal that expects n tiles may throw. A real bug
    // in the goal still shows later.
    return false;
  }
}
