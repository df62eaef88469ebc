import type { Command } from 'commander';
import { HELP_NOTES } from './help-notes.ts';
import { runProgram } from './program.ts';

/** Only the command that is named is loaded, to keep start-up short. */
const COMMANDS = {
  run: () => import('./commands/run.ts'),
  check: () => import('./commands/check.ts'),
  convert: () => import('./commands/convert.ts'),
  replay: () => import('./commands/replay.ts'),
  generate: () => import('./commands/generate.ts'),
  verify: () => import('./commands/verify.ts'),
  graph: () => import('./commands/graph.ts'),
  paths: () => import('./commands/paths.ts'),
  audit: () => import('./commands/audit.ts'),
  inspect: () => import('./commands/inspect.ts'),
  render: () => import('./commands/render.ts'),
  ui: () => import('./commands/ui.ts'),
  sweep: () => import('./commands/sweep.ts'),
  merge: () => import('./commands/merge.ts'),
  report: () => import('./commands/report.ts'),
};

/** The command of this name, or all commands if none has it. */
export function loadCommands(name?: string): Promise<Command[]> {
  const all = Object.entries(COMMANDS);
  const named = all.filter(([key]) => key === name);
  return Promise.all(
    (named.length > 0 ? named : all).map(async ([key, load]) => {
      const { command } = await load();
      const notes = HELP_NOTES[key];
      return notes ? command.addHelpText('after', notes) : command;
    }),
  );
}

export async function runNamedCommand(): Promise<void> {
  await runProgram(await loadCommands(process.argv[2]));
}
