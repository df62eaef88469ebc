import { availableParallelism } from 'node:os';
import { extname } from 'node:path';

/** One of the functions that `worker.ts` exports. A thread finds it there by its name. */
type Job<TTask, TResult> = (task: TTask) => Promise<TResult>;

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
  const running: Promise<TResult>[] = [];
  try {
    for (const task of tasks) {
      const result = pool.run(task);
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
