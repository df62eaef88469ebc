// What a worker thread loads.
export { sweepTask } from './sweep/task.ts';
export { verifyTask } from './verify-task.ts';
