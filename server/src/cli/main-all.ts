import { addBlocksCommand } from './blocks';
import { addCheckCommand } from './check';
import { addDiffCommand } from './diff';
import { addExportCommand } from './export';
import { addFormatCommand } from './format';
import { addImportCommand } from './import';
import { addInitCommand } from './init';
import { addLspCommand } from './lsp';
import { runProgram } from './program';
import { addQueryCommand } from './query';
import { addStatsCommand } from './stats';

runProgram(
  addBlocksCommand,
  addCheckCommand,
  addDiffCommand,
  addExportCommand,
  addQueryCommand,
  addImportCommand,
  addFormatCommand,
  addStatsCommand,
  addInitCommand,
  addLspCommand,
);
