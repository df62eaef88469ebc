import { InputError, kindOf, messageOf } from '../../errors.ts';

/** Calls a user's function. `name` says which one, if it throws. */
export function callUser<T>(name: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw new InputError(`${name} throws: ${messageOf(error)}`, { cause: error });
  }
}

/** Calls a user's predicate. A promise or a forgotten `return` must not pass for a verdict. */
export function askUser(name: string, call: () => unknown): boolean {
  const verdict = callUser(name, call);
  if (typeof verdict === 'boolean') return verdict;
  throw new InputError(`${name} must return true or false, not ${kindOf(verdict)}`);
}
