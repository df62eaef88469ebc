import { syncBuiltinESMExports } from 'node:module';
import { messageOf } from '../errors.ts';
import { placeOf } from './source-places.ts';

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
    return onFault(`process.exit was called${at(call)} before the work was done`);
  };
  syncBuiltinESMExports();
  const onError = (error: unknown) =>
    onFault(`an error was not caught${at(error)}: ${messageOf(error)}`);
  process.on('uncaughtException', onError);
  process.on('unhandledRejection', onError);
}

function at(error: unknown): string {
  const place = placeOf(error);
  return place ? ` at ${place}` : '';
}
