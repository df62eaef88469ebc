import type { AnyStateMachine } from 'xstate';
import { programFor, whyNotAdmitted } from '../../algorithms/choose.ts';
import { isMeantFor } from '../../engine/program/claims.ts';
import { isInputError } from '../../errors.ts';
import type { Facts } from '../../instances/facts.ts';
import type { Instance } from '../../instances/instance.ts';

/** Why `run` would reject an instance for a user's machine. */
export function objectionOf(
  machine: AnyStateMachine,
  instance: Instance,
  facts: Facts,
): string | undefined {
  try {
    const program = programFor(machine, facts);
    if (!program) return 'it needs a target, or a goal';
    return isMeantFor(program, instance) ? undefined : whyNotAdmitted(machine, facts);
  } catch (error) {
    // The run meets the same fault, and shows its line.
    if (isInputError(error)) return undefined;
    throw error;
  }
}
