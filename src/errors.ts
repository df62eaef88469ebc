/**
 * Something that the user supplied is wrong. The message names the cause and the place.
 *
 * @example
 * try {
 *   run(instance);
 * } catch (error) {
 *   if (error instanceof InputError) console.error(error.message);
 * }
 */
export class InputError extends Error {
  override get name(): string {
    return 'InputError';
  }
}

/**
 * A machine is not a deterministic finite automaton, or cannot be run as one.
 *
 * @example
 * try {
 *   audit(machines.shuttle);
 * } catch (error) {
 *   if (error instanceof MachineError) console.error(error.message);
 * }
 */
export class MachineError extends InputError {
  override get name(): string {
    return 'MachineError';
  }
}

/** Also recognises one that a worker thread threw, which arrives with its stack but no class. */
export function isInputError(error: unknown): error is InputError {
  if (error instanceof InputError) return true;
  return error instanceof Error && /^(Input|Machine)Error\b/.test(error.stack ?? '');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Words for a value of the wrong type, which an untyped program may pass. */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'an object';
  return `a ${typeof value}`;
}
