import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { reportFailure } from './input';
import { ClosedPipe, raiseExitStatus } from './output';

/** Runs the command line with the given commands, and turns a failure into one line and an exit status. */
export function runProgram(...commands: ((program: Command) => void)[]): void {
  const program = new Command('blox')
    .description('Read, check, compare and write CSV files that hold several tables.')
    .version(version)
    .addHelpText('after', '\nExit status: 0 fine or equal; 1 errors, warnings or differences found; 2 could not run.')
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error: /, 'blox: ')) })
    .exitOverride();
  for (const addCommand of commands) addCommand(program);
  program.parseAsync().catch((error: unknown) => {
    if (error instanceof ClosedPipe) return;
    if (!(error instanceof CommanderError)) reportFailure(error);
    else if (error.exitCode !== 0) raiseExitStatus(2);
  });
}
