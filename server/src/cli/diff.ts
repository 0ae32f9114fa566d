import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseList } from './choices';
import type { DiffFlags } from './diff-run';
import { addReadingOptions } from './input';

export function addDiffCommand(program: Command): void {
  const command = program
    .command('diff')
    .description('compare two files by their blocks, columns and records')
    .argument('<left>', 'the older file; - for standard input')
    .argument('<right>', 'the newer file; - for standard input')
    .option('-k, --key <columns>', 'the columns that identify a record, as in id or date,account', parseList)
    .option('--row-order', 'count the order of records')
    .option('--column-order', 'count the order of columns')
    .option('--block-order', 'count the order of blocks')
    .option('--ignore-text', 'leave out titles, header lines, comments and notes')
    .option('--ignore-columns <columns>', 'leave out these columns, and these keys of key/value blocks', parseList)
    .option('-i, --ignore-case', 'ignore letter case')
    .option('--ignore-space', 'ignore white space around values')
    .option('--tolerance <number>', 'take numbers for equal that are at most this far apart', parseTolerance)
    .option('--path <file>', 'treat both as versions of this file, and use its descriptor (for git difftool)')
    .option('--json', 'print JSON')
    .addOption(new Option('-q, --quiet', 'print nothing, and stop at the first difference').conflicts('json'))
    .addOption(
      new Option('--color <when>', 'when to use colours').choices(['auto', 'always', 'never']).default('auto'),
    );
  addReadingOptions(command).action(async (left: string, right: string, flags: DiffFlags) => {
    // Loaded late, so that the other commands do not wait for it.
    const { runDiff } = await import('./diff-run');
    await runDiff([left, right], flags);
  });
}

function parseTolerance(text: string): number {
  const tolerance = text.trim() === '' ? NaN : Number(text);
  if (!(tolerance >= 0 && tolerance < Infinity)) throw new InvalidArgumentError('Expected a number such as 0.01.');
  return tolerance;
}
