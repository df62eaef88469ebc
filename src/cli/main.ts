#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { isInputError } from '../errors.ts';
import { BAD_INPUT, endCleanlyOnSignals, warn } from './terminal.ts';

/** Each command's module is loaded only if the command may be needed, to keep start-up short. */
const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  run: () => import('./commands/run.ts'),
  check: () => import('./commands/check.ts'),
  convert: () => import('./commands/convert.ts'),
  replay: () => import('./commands/replay.ts'),
  generate: () => import('./commands/generate.ts'),
  verify: () => import('./commands/verify.ts'),
};

const { version } = createRequire(import.meta.url)('tilewright/package.json');

const program = new Command('tilewright')
  .description('Tile reconfiguration by a finite automaton on the triangular lattice.')
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

endCleanlyOnSignals();
try {
  const named = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
  for (const [, load] of named.length > 0 ? named : Object.entries(COMMANDS)) {
    program.addCommand((await load()).command.copyInheritedSettings(program));
  }
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else if (isInputError(error)) warn(error.message);
  else throw error;
}
