import type { Program } from '../../engine/program/program.ts';
import { endsInDeadEnd } from '../../engine/schedules/every-schedule.ts';
import type { Ending } from '../../engine/simulation/ending.ts';
import { isInputError } from '../../errors.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';

/** The page waits for this search, so it is far smaller than that of `verify`. */
const MAX_STATES = 50_000;

/** How a run ends that is stopped at a dead end. */
export const DEAD_END: Ending = {
  outcome: 'looping',
  halted: false,
  error: 'From here, no order of turns reaches the goal.',
};

/** The last turn of the instance's schedule, if the goal is found to be unreachable after it. */
export function findDeadEnd(program: Program, instance: Instance): number | undefined {
  const { schedule, cycle } = instance;
  if (!schedule || cycle || agentsOf(instance).length < 2) return undefined;
  try {
    return endsInDeadEnd(program, instance, MAX_STATES) ? schedule.length : undefined;
  } catch (error) {
    // The run meets the same fault, and shows it.
    if (isInputError(error)) return undefined;
    throw error;
  }
}
