#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { addBlocksCommand } from './blocks';
import { addCheckCommand } from './check';
import { addDiffCommand } from './diff';
import { addExportCommand } from './export';
import { addFormatCommand } from './format';
import { addImportCommand } from './import';
import { addInitCommand } from './init';
import { reportFailure } from './input';
import { addLspCommand } from './lsp';
import { ClosedPipe, raiseExitStatus } from './output';
import { addStatsCommand } from './stats';

const program = new Command('blox')
  .description('Read, check, compare and write CSV files that hold several tables.')
  .version(version)
  .addHelpText('after', '\nExit status: 0 fine or equal; 1 errors, warnings or differences found; 2 could not run.')
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error: /, 'blox: ')) })
  .exitOverride();

addBlocksCommand(program);
addCheckCommand(program);
addDiffCommand(program);
addExportCommand(program);
addInitCommand(program);
addImportCommand(program);
addFormatCommand(program);
addStatsCommand(program);
addLspCommand(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof ClosedPipe) return;
  if (!(error instanceof CommanderError)) reportFailure(error);
  else if (error.exitCode !== 0) raiseExitStatus(2);
});
