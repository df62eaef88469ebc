import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { InputError, messageOf } from '../errors.ts';

/** One of the functions that `src/worker.ts` exports. A thread finds it there by its name. */
export type Job<TTask, TResult> = (task: TTask) => Promise<TResult>;

/** What a thread reports if a user's code ends it. */
export interface WorkerFault {
  readonly fault: string;
}

const ALL_CORES = availableParallelism();

/** Does tasks on worker threads, and yields the results in the order of the tasks. */
export async function* inParallel<TTask, TResult>(
  job: Job<TTask, TResult>,
  tasks: Iterable<TTask>,
  workers = ALL_CORES,
): AsyncGenerator<TResult> {
  // A worker thread cannot load the TypeScript source, only the build.
  if (workers === 1 || extname(import.meta.url) === '.ts') {
    for (const task of tasks) {
      yield await job(task);
      await new Promise((resume) => setImmediate(resume));
    }
    return;
  }
  const { Piscina } = await import('piscina');
  const pool = new Piscina<TTask, TResult>({
    filename: new URL('worker.js', import.meta.url).href,
    name: job.name,
    minThreads: workers,
    maxThreads: workers,
    // Otherwise Piscina sends waiting tasks to the back, and every later result waits for them.
    stricterFIFO: true,
  });
  let fault: string | undefined;
  pool.on('message', (message?: Partial<WorkerFault>) => {
    fault ??= message?.fault;
  });
  pool.on('error', (error) => {
    fault ??= `a worker thread failed: ${messageOf(error)}`;
  });
  const unlessFaulty = (result: Promise<TResult>) =>
    result.finally(() => {
      if (fault) throw new InputError(fault);
    });
  const running: Promise<TResult>[] = [];
  try {
    for (const task of tasks) {
      const result = unlessFaulty(pool.run(task));
      // Its failure is raised when its turn comes, and is not an unhandled rejection before.
      result.catch(() => {});
      running.push(result);
      // A long queue keeps the other workers busy while one is on a slow task.
      if (running.length > 64 * workers) yield await (running.shift() as Promise<TResult>);
    }
    for (const result of running) yield await result;
  } finally {
    await pool.destroy();
  }
}
