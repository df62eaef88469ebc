// The entry of run.cjs: the command `run` with all that it needs, in one file.
import { command } from '../commands/run.ts';
import { runProgram } from '../program.ts';

export const run = () => runProgram([command]);
