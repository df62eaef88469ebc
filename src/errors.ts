/** Something that the user supplied is wrong. The message names the cause and the place. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A machine is not a deterministic finite automaton, or cannot be run as one. */
export class MachineError extends InputError {
  override name = 'MachineError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
