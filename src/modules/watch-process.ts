import { syncBuiltinESMExports } from 'node:module';
import { messageOf } from '../errors.ts';

/** The real `process.exit`, which `watchProcess` replaces. */
export const exitThread = process.exit.bind(process);

/**
 * Prepares a thread of our own for users' code: what that prints goes to standard error, and
 * `onFault` hears of an exit or an uncaught error. It must end the thread.
 * The library never calls this on its caller's thread.
 *
 * @example
 * watchProcess((cause) => endWithError(cause));
 */
export function watchProcess(onFault: (cause: string) => never): void {
  Object.defineProperty(process, 'stdout', { get: () => process.stderr });
  process.exit = function exit() {
    const call = new Error();
    Error.captureStackTrace(call, exit);
    return onFault(`process.exit was called${placeOf(call)} before the work was done`);
  };
  syncBuiltinESMExports();
  const onError = (error: unknown) =>
    onFault(`an error was not caught${placeOf(error)}: ${messageOf(error)}`);
  process.on('uncaughtException', onError);
  process.on('unhandledRejection', onError);
}

/** The innermost file and line of an error's stack that are not Node's own. */
function placeOf(error: unknown): string {
  const stack = (error instanceof Error && error.stack) || '';
  const [, place] = /^ +at (?:[^(\n]* \()?(?!.*\bnode:)(.+:\d+):\d+\)?$/m.exec(stack) ?? [];
  return place ? ` at ${place}` : '';
}
