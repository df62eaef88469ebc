// What a worker thread loads.
import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import * as hunt from './experiments/hunt/task.ts';
import type { Job, WorkerFault } from './experiments/pool.ts';
import * as sweep from './experiments/sweep/task.ts';
import * as verify from './experiments/verify-task.ts';
import { exitThread, watchProcess } from './modules/watch-process.ts';

// Piscina tries `require` first. Under tsx, that would make a second copy of Tilewright beside the one
// that a user's module imports. A file with a top-level `await` can only be imported.
await import('./share-entries.ts');

watchProcess((fault) => {
  parentPort?.postMessage({ fault } satisfies WorkerFault);
  return exitThread(1);
});

export const huntTask = withOneTurn(hunt.huntTask);
export const sweepTask = withOneTurn(sweep.sweepTask);
export const verifyTask = withOneTurn(verify.verifyTask);

/** A thread sleeps between tasks, so a promise that a task rejected needs a turn of the event loop to show. */
function withOneTurn<TTask, TResult>(job: Job<TTask, TResult>): Job<TTask, TResult> {
  return (task) => job(task).finally(() => setImmediate());
}
