#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { isInputError } from '../errors.ts';
import { BAD_INPUT, endCleanlyOnClosedPipe, warn } from './terminal.ts';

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

const { version } = createRequire(import.meta.url)('tilewright/package.json');

const program = new Command('tilewright')
  .description('Tile reconfiguration by a finite automaton on the triangular lattice.')
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

endCleanlyOnClosedPipe();
try {
  const all = Object.entries(COMMANDS);
  const named = all.filter(([name]) => name === process.argv[2]);
  for (const [, load] of named.length > 0 ? named : all) {
    const { command } = await load();
    program.addCommand(command.copyInheritedSettings(program));
  }
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else if (isInputError(error)) warn(error.message);
  else throw error;
}
