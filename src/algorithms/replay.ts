import type { AnyStateMachine } from 'xstate';
import { GOAL_NAMES, type GoalChoice, goalFor, OWN_GOAL, startFor } from '../engine/goal.ts';
import { programOf } from '../engine/program.ts';
import { World } from '../environment/world.ts';
import { InputError } from '../errors.ts';
import { type InstanceLike, isBare, withTarget } from '../instances/instance.ts';
import { validateInstance } from '../instances/validate.ts';
import { describeAction, stepOf } from '../lattice/action.ts';
import { formatNode } from '../lattice/node.ts';
import { ALGORITHMS } from './built-in.ts';

/** A run as a result line records it. */
export interface Recording {
  readonly actions: string;
  /** If given, it must be the number of actions. */
  readonly steps?: number;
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
 */
export function replay(
  given: InstanceLike,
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
  const start = startFor(goal, instance);
  const world = new World(start, hasPebbles ? 'pebbles' : 'none');
  let steps = 0;
  const fault = (error: string): Verdict => ({ solved: false, steps, error });
  for (const letter of recording.actions) {
    const step = stepOf(letter);
    if (step === undefined)
      return fault(`step ${steps + 1}: unknown action ${JSON.stringify(letter)}`);
    const rule = world.apply(step);
    if (rule) {
      return fault(
        `${rule}: step ${steps + 1} (${describeAction(step)}), at ${formatNode(world.agent)}`,
      );
    }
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
  if (lacksExit && mayHaveHalted) {
    throw new InputError(
      'the goal asks in which final state the machine halted, but the recording has no "exit"',
    );
  }
  if (shortfall) return fault(`the run ends with ${shortfall}`);
  if ((recording.steps ?? steps) !== steps) {
    return fault(`the result reports ${recording.steps} steps, but records ${steps}`);
  }
  return { solved: true, steps };
}
