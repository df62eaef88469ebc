import { Command, CommanderError } from 'commander';
import { isInputError } from '../errors.ts';
import { VERSION } from '../modules/version.ts';
import { BAD_INPUT, FAILED, raiseExitCode, stdout, warn } from './terminal/terminal.ts';

/** Parses the command line, runs the one of these commands that it names, and sets the exit status. */
export async function runProgram(commands: readonly Command[]): Promise<void> {
  const program = new Command('tilewright')
    .description('Tile reconfiguration by a finite automaton on the triangular lattice.')
    .version(VERSION)
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      getOutHelpWidth: () => stdout.columns,
    })
    .exitOverride();
  try {
    for (const command of commands) program.addCommand(command.copyInheritedSettings(program));
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) raiseExitCode(error.exitCode === 0 ? 0 : BAD_INPUT);
    else if (isInputError(error)) warn(error.message);
    else {
      // A fault of Tilewright's own, which its stack helps to find.
      console.error(error);
      raiseExitCode(FAILED);
    }
  }
}
