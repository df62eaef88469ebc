#!/usr/bin/env node
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'node:path';
import { Command, CommanderError } from 'commander';
import { isInputError } from '../errors.ts';
import { BAD_INPUT, endCleanlyOnSignals, warn } from './terminal.ts';

const folder = new URL('commands/', import.meta.url);
const files = readdirSync(folder).filter((file) => /^\w+\.[jt]s$/.test(file));

const { version } = createRequire(import.meta.url)('tilewright/package.json');

const program = new Command('tilewright')
  .description('Tile reconfiguration by a finite automaton on the triangular lattice.')
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

endCleanlyOnSignals();
try {
  // Only the command that is named is loaded, to keep start-up short.
  const named = files.filter((file) => parse(file).name === process.argv[2]);
  for (const file of named.length > 0 ? named : files) {
    const { command }: { command: Command } = await import(new URL(file, folder).href);
    program.addCommand(command.copyInheritedSettings(program));
  }
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else if (isInputError(error)) warn(error.message);
  else throw error;
}
