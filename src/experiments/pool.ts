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

export interface Threads {
  /** By default one for each core. A single worker is the caller's own thread. */
  readonly workers?: number;
  /** Ends the results at once. Even a single worker then has a thread of its own, which can be stopped. */
  readonly signal?: AbortSignal;
}

/** Does tasks on worker threads, and yields the results in the order of the tasks. */
export function inParallel<TTask, TResult>(
  job: Job<TTask, TResult>,
  tasks: Iterable<TTask>,
  workers?: number,
): AsyncGenerator<TResult> {
  return inBatches(job, [tasks], { workers });
}

/** The same for several batches. It asks for the next one only after the last result of the one before. */
export async function* inBatches<TTask, TResult>(
  job: Job<TTask, TResult>,
  batches: Iterable<Iterable<TTask>>,
  { workers = ALL_CORES, signal }: Threads,
): AsyncGenerator<TResult> {
  // A worker thread cannot load the TypeScript source, only the build.
  if ((workers === 1 && !signal) || extname(import.meta.url) === '.ts') {
    for (const tasks of batches) {
      for (const task of tasks) {
        if (signal?.aborted) return;
        yield await job(task);
        await new Promise((resume) => setImmediate(resume));
      }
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
  signal?.addEventListener('abort', () => void pool.destroy());
  try {
    for (const tasks of batches) {
      if (signal?.aborted) return;
      const running: Promise<TResult>[] = [];
      for (const task of tasks) {
        const result = unlessFaulty(pool.run(task));
        // Its failure is raised when its turn comes, and is not an unhandled rejection before.
        result.catch(() => {});
        running.push(result);
        // A long queue keeps the other workers busy while one is on a slow task.
        if (running.length > 64 * workers) yield await (running.shift() as Promise<TResult>);
      }
      for (const result of running) yield await result;
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    await pool.destroy();
  }
}
