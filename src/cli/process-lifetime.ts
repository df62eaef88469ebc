import { exitThread, watchProcess } from '../modules/watch-process.ts';
import { exitStatus, stdout, warn } from './terminal/terminal.ts';

/** The time that connections get to close, before the timers and handles of a user's module are cut off. */
const CLOSING_MILLISECONDS = 250;

/**
 * Runs a command, and ends the process with its status, whatever a user's module does meanwhile.
 * Ctrl-C mostly needs nothing: a handler would have to wait for the event loop, and the default does not.
 *
 * @example
 * await runAndExit(() => print('done'));
 */
export async function runAndExit(command: () => Promise<void>): Promise<void> {
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') warn(`cannot write to standard output: ${error.message}`);
    exit();
  });
  watchProcess((cause) => {
    warn(cause);
    return exit();
  });
  await command();
  for (const stream of [stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resume) => stream.write('', resume));
  }
  // A module's own exit listeners still run, but ours is the last, and so sets the status.
  process.exit = exit;
  process.on('exit', exit);
  setTimeout(exitThread, CLOSING_MILLISECONDS).unref();
}

function exit(): never {
  // A listener could change the status.
  process.removeAllListeners('exit');
  return exitThread(exitStatus());
}
