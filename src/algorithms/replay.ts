import type { AnyStateMachine } from 'xstate';
import { aWholeNumber, checkValue } from '../argument-checks.ts';
import {
  GOAL_NAMES,
  type GoalChoice,
  goalFor,
  OWN_GOAL,
  startFor,
} from '../engine/program/goal.ts';
import { programOf } from '../engine/program/program.ts';
import { TeamWorld } from '../environment/team-world.ts';
import { type Configuration, World } from '../environment/world.ts';
import { InputError } from '../errors.ts';
import { MAX_SEED } from '../instances/generators/random.ts';
import {
  agentsOf,
  type Instance,
  type InstanceLike,
  isBare,
  type TeamLike,
  withTarget,
} from '../instances/instance.ts';
import { seatAgents } from '../instances/seat-agents.ts';
import { validateInstance } from '../instances/validate.ts';
import { type Aid, describeAction, type Step, stepOf } from '../lattice/action.ts';
import { formatNode } from '../lattice/node.ts';
import { ALGORITHMS } from './built-in.ts';

/** A run as a result line records it. */
export interface Recording {
  readonly actions: string;
  /** If given, it must be the number of actions. */
  readonly steps?: number;
  /** For a team: the agent that took each step, the leader being 0. */
  readonly actors?: readonly number[];
  /** With `actors`: k. Agents that the instance lacks are seated from `seed`, as `run` does. */
  readonly agents?: number;
  /** By default the instance's, or 1. */
  readonly seed?: number;
  /** With `actors`: if given, so many rounds must suffice for the steps. */
  readonly rounds?: number;
  /** The name of the final state. It is taken on trust, since no machine is run. */
  readonly exit?: string;
  /** If false, the run has no `exit` to record. */
  readonly halted?: boolean;
  /** The agent has pebbles if this or `aid` is `pebbles`. */
  readonly algorithm?: string;
  readonly aid?: string;
  /** By default that of the algorithm, if it is a built-in one, and else to tile the target. */
  readonly goal?: GoalChoice | (string & {});
}

export interface Verdict {
  readonly solved: boolean;
  /** The number of legal steps. */
  readonly steps: number;
  readonly error?: string;
}

/**
 * Judges a recorded run under the model's rules. Any program may have made it: a machine is not
 * run, and only says what the goal is. A number in its place is ignored, since `map` passes an index.
 *
 * @example
 * replay(instance, run(instance, { actions: true })).solved; // true
 */
export function replay(
  given: InstanceLike | TeamLike,
  recording: Recording,
  machineOrIndex?: AnyStateMachine | number,
): Verdict {
  const machine = typeof machineOrIndex === 'number' ? undefined : machineOrIndex;
  const instance = withTarget(given);
  validateInstance(instance);
  if (typeof recording?.actions !== 'string') {
    throw new InputError('the recording has no string of actions: run with { actions: true }');
  }
  if (!machine && recording.goal === OWN_GOAL) {
    throw new InputError(
      "the run had a goal of its own: name its machine's module as the algorithm",
    );
  }
  const builtIn = ALGORITHMS.find(({ name }) => name === recording.algorithm);
  const goal = machine
    ? programOf(machine).goal
    : goalFor((recording.goal ?? builtIn?.forms ?? 'target') as GoalChoice);
  if (goal.needsTarget && isBare(instance)) {
    throw new InputError(
      `a bare shape has no target to tile: name the goal, such as ${GOAL_NAMES.slice(1).join(', ')}`,
    );
  }
  const hasPebbles = [builtIn?.aid, recording.aid].includes('pebbles');
  const start = startFor(goal, withTeamOf(recording, instance));
  const { actors } = recording;
  const { world, take } = (actors ? teamJudge : agentJudge)(start, hasPebbles ? 'pebbles' : 'none');
  let steps = 0;
  const fault = (error: string): Verdict => ({ solved: false, steps, error });
  if (actors && actors.length !== recording.actions.length) {
    return fault(`the result has ${recording.actions.length} actions, but ${actors.length} actors`);
  }
  for (const letter of recording.actions) {
    const step = stepOf(letter);
    if (step === undefined)
      return fault(`step ${steps + 1}: unknown action ${JSON.stringify(letter)}`);
    const error = take(step, steps + 1, actors?.[steps]);
    if (error) return fault(error);
    steps++;
  }
  const mayHaveHalted = machine && programOf(machine).halts && recording.halted !== false;
  let lacksExit = false;
  const shortfall = goal.shortfall(world, {
    start,
    get exit() {
      lacksExit = recording.exit === undefined;
      return recording.exit;
    },
  });
  // Several agents have no one exit.
  if (lacksExit && mayHaveHalted && agentsOf(start).length === 1) {
    throw new InputError(
      'the goal asks in which final state the machine halted, but the recording has no "exit"',
    );
  }
  if (shortfall) return fault(`the run ends with ${shortfall}`);
  if ((recording.steps ?? steps) !== steps) {
    return fault(`the result reports ${recording.steps} steps, but records ${steps}`);
  }
  const needed = actors && fewestRounds(actors);
  if (needed !== undefined && !((recording.rounds ?? needed) >= needed)) {
    return fault(`the result reports ${recording.rounds} rounds, but its steps need ${needed}`);
  }
  return { solved: true, steps };
}

/** The instance with all the agents of the recorded run. */
function withTeamOf({ actors, agents, seed }: Recording, instance: Instance): Instance {
  const seated = agentsOf(instance).length;
  if (actors === undefined && seated === 1) return instance;
  if (!Array.isArray(actors)) {
    throw new InputError(
      'a team\'s recording needs "actors", a list of the agent that took each step',
    );
  }
  if (agents === undefined || agents === seated) return instance;
  checkValue('replay', 'agents', agents, aWholeNumber(1));
  if (seed !== undefined) checkValue('replay', 'seed', seed, aWholeNumber(0, MAX_SEED));
  return seatAgents(instance, agents, seed);
}

interface Judge {
  readonly world: World | TeamWorld;
  /** Takes the step with this number, or says why it is illegal. */
  take(step: Step, number: number, actor?: number): string | undefined;
}

function agentJudge(start: Configuration, aid: Aid): Judge {
  const world = new World(start, aid);
  return {
    world,
    take(step, number) {
      const rule = world.apply(step);
      return (
        rule && `${rule}: step ${number} (${describeAction(step)}), at ${formatNode(world.agent)}`
      );
    },
  };
}

function teamJudge(start: Configuration, aid: Aid): Judge {
  const world = new TeamWorld(start, aid);
  return {
    world,
    take(step, number, actor) {
      const body = typeof actor === 'number' ? world.bodies[actor] : undefined;
      if (!body) return `step ${number}: there is no agent ${JSON.stringify(actor)}`;
      const rule = world.apply(body, step);
      if (!rule) return undefined;
      const node = formatNode(world.nodeOf(body.index));
      return `${rule}: step ${number} (${describeAction(step)}) by agent ${actor}, at ${node}`;
    },
  };
}

/** A round gives each agent one turn, so an agent's second step begins the next. */
function fewestRounds(actors: readonly number[]): number {
  let rounds = 0;
  const stepped = new Set<number>();
  for (const actor of actors) {
    if (rounds === 0 || stepped.has(actor)) {
      stepped.clear();
      rounds++;
    }
    stepped.add(actor);
  }
  return rounds;
}
