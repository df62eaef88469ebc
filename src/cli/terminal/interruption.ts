import { constants } from 'node:os';
import { raiseExitCode } from './terminal.ts';

/**
 * Turns Ctrl-C and the like into a signal, for a command that has something to save. Its work must
 * be on other threads, or the handler could wait for ever. A second Ctrl-C ends the process.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const names = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const abort = (name: (typeof names)[number]) => {
    raiseExitCode(128 + constants.signals[name]);
    controller.abort();
    // Under npx, one Ctrl-C arrives twice.
    setTimeout(() => process.off(name, abort), 1000).unref();
  };
  for (const name of names) process.on(name, abort);
  return controller.signal;
}
