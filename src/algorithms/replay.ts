import type { AnyStateMachine } from 'xstate';
import { aWholeNumber, checkValue } from '../argument-checks.ts';
import {
  GOAL_NAMES,
  type Goal,
  type GoalChoice,
  goalFor,
  OWN_GOAL,
} from '../engine/program/goal.ts';
import { type MachineModule, unwrapModule } from '../engine/program/machine-module.ts';
import { type Program, programOf, startFor } from '../engine/program/program.ts';
import { describeRefusal } from '../engine/simulation/describe.ts';
import type { Configuration } from '../environment/configuration.ts';
import { World } from '../environment/world.ts';
import { InputError } from '../errors.ts';
import { MAX_SEED } from '../instances/generators/random.ts';
import {
  agentsOf,
  type BasicInstance,
  completeInstance,
  type Instance,
  type InstanceLike,
  isBare,
  type TeamLike,
} from '../instances/instance.ts';
import { seatAgents } from '../instances/seat-agents.ts';
import { validateInstance } from '../instances/validate.ts';
import { stepOf } from '../lattice/action.ts';
import { USUAL_MODEL, type Variant, variantProblem } from '../lattice/variant.ts';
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
  /** The options of the model, such as `{ pebbles: 3 }`. A machine's own take their place. */
  readonly variant?: Partial<Variant>;
  /** Where each agent had its north. Letters are global, so only a goal can need these. */
  readonly orientations?: readonly number[];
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
 * Judges a recorded run under the model's rules. Any program may have made it: a machine or its
 * module is not run, and only says what the goal is. A number in its place is ignored, since `map`
 * passes an index.
 *
 * @example
 * replay(instance, run(instance, { actions: true })).solved; // true
 */
export function replay(
  given: BasicInstance,
  recording: Recording,
  machineOrIndex?: AnyStateMachine | number,
): Verdict;
export function replay(
  given: InstanceLike | TeamLike,
  recording: Recording,
  machineOrIndex?: AnyStateMachine | number,
): Verdict;
export function replay(
  given: InstanceLike | TeamLike,
  recording: Recording,
  machineOrIndex?: AnyStateMachine | MachineModule | number,
): Verdict {
  const machine = typeof machineOrIndex === 'number' ? undefined : unwrapModule(machineOrIndex);
  const instance = completeInstance(given);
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
  const program = machine && programOf(machine);
  const goal =
    program?.goal ?? goalFor((recording.goal ?? builtIn?.forms ?? 'target') as GoalChoice);
  if (goal.needsTarget && isBare(instance)) {
    throw new InputError(
      `a bare shape has no target to tile: name the goal, such as ${GOAL_NAMES.slice(1).join(', ')}`,
    );
  }
  const hasPebbles = [builtIn?.aid, program?.aid, recording.aid].includes('pebbles');
  const variant = program?.variant ?? variantOf(recording);
  const team = withTeamOf(recording, instance);
  const { actors, seed = team.seed, orientations = team.orientations } = recording;
  const start = startFor({ goal, variant }, { ...team, seed, orientations });
  const world = new World(start, hasPebbles ? 'pebbles' : 'none', variant);
  let steps = 0;
  const fault = (error: string): Verdict => ({ solved: false, steps, error });
  if (actors && actors.length !== recording.actions.length) {
    return fault(`the result has ${recording.actions.length} actions, but ${actors.length} actors`);
  }
  for (const letter of recording.actions) {
    const step = stepOf(letter);
    if (step === undefined)
      return fault(`step ${steps + 1}: unknown action ${JSON.stringify(letter)}`);
    const actor = actors ? actors[steps] : 0;
    const body = typeof actor === 'number' ? world.bodies[actor] : undefined;
    if (!body) return fault(`step ${steps + 1}: there is no agent ${JSON.stringify(actor)}`);
    const broken = world.apply(body, step);
    if (broken) return fault(describeRefusal(world, body, step, broken, steps + 1));
    steps++;
  }
  const shortfall = shortfallAtEnd(goal, world, start, recording, program);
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

function variantOf({ variant }: Recording): Variant {
  const problem = variantProblem(variant ?? {});
  if (problem) throw new InputError(`the recording's variant: ${problem}`);
  return { ...USUAL_MODEL, ...variant };
}

/** How the recorded run falls short of its goal. Throws if the goal needs more than a recording holds. */
function shortfallAtEnd(
  goal: Goal,
  world: World,
  start: Configuration,
  recording: Recording,
  program: Program | undefined,
): string | undefined {
  const hasHalted = (program?.halts ?? true) && recording.halted !== false;
  const unrecorded = [
    ...(program?.aid === 'counter' ? ['counter', 'counters'] : []),
    ...(program?.team?.signals.length ? ['signals'] : []),
  ];
  let lacksExit = false;
  let lacking: string | undefined;
  const question = {
    start,
    hasHalted,
    get exit() {
      lacksExit = recording.exit === undefined;
      return recording.exit;
    },
    onRead(field: string) {
      if (unrecorded.includes(field)) lacking = field;
    },
  };
  let shortfall: string | undefined;
  try {
    shortfall = goal.shortfall(world, question);
  } catch (error) {
    if (!lacking) throw error;
  }
  if (lacking)
    throw new InputError(
      `the goal reads "${lacking}", which a recording does not hold: use run instead`,
    );
  if (lacksExit && hasHalted && program) {
    throw new InputError(
      'the goal asks in which final state the machine halted, but the recording has no "exit"',
    );
  }
  return shortfall;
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
