import { Option, type Command } from 'commander';
import { TYPED_FORMATS, isTypedFormat, type TypedFormat } from '#engine/export/formats';
import { FORMATS, type Format } from '#engine/formats/render';
import { BloxError } from '#engine/messages/errors';
import { counted } from '#engine/messages/figures';
import { Catalog, EVERYTHING, type Report } from '#engine/query/catalog';
import { resultTable, rowsOf } from '#engine/query/result-table';
import { alignedText, resultText } from '#engine/query/result-text';
import { runQuery, type Rows } from '#engine/query/run';
import type { Source } from '#engine/query/source';
import { Spool } from '#engine/query/spool';
import { SqlText, typedName } from '#engine/query/sql-text';
import { typedTable, type TypedTable } from '#engine/query/typed-table';
import { forEachInput } from './find-files';
import { addReadingOptions, type InputFile, type ReadingFlags } from './input';
import { isTerminal, openOutput, printable, refuseToOverwrite } from './output';
import { chooseFormat } from './output-format';
import { notingProblems, sourceOf } from './query-input';
import { refuseTerminal, writeFile } from './typed-export';

interface QueryFlags extends ReadingFlags {
  readonly to?: Format | TypedFormat | 'table';
  readonly output?: string;
  readonly schema?: boolean;
  readonly escapeFormulas?: boolean;
}

const RESULT_FORMATS = [...FORMATS, ...TYPED_FORMATS, 'table'] as const;

export function addQueryCommand(program: Command): void {
  const command = program
    .command('query')
    .description('answer one SQL SELECT over the blocks of files')
    .usage('[options] <sql> <files...>\n       blox query --schema <files...>')
    .argument('<sql>', "one SELECT in SQLite's SQL; a block is a table of its name, and also block1, block2 and so on")
    .argument('[files...]', 'files, folders or globs; - for standard input')
    .option('--schema', 'list the tables and their columns, in place of a query')
    .addOption(
      new Option(
        '-t, --to <format>',
        'the format (default: by the extension of --output; table on a terminal; else csv)',
      ).choices(RESULT_FORMATS),
    )
    .option('-o, --output <file>', 'write to this file in place of standard output')
    .option('--escape-formulas', 'in CSV and TSV, keep a spreadsheet from running text as a formula');
  // A query that starts with a comment, as a saved one does, is no option.
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => parseOptions(args.map((arg) => (/^--[^\n]*\n/.test(arg) ? ` ${arg}` : arg)));
  addReadingOptions(command).action(async (first: string, rest: string[], flags: QueryFlags) => {
    const sql = flags.schema ? undefined : new SqlText(first).statement;
    const targets = flags.schema ? [first, ...rest] : rest;
    if (targets.length === 0) throw new BloxError('option', 'Name the files after the query, or - for standard input.');
    const isForTheEye = flags.output === undefined && isTerminal(1);
    const to = chooseFormat(RESULT_FORMATS, flags.to ?? (isForTheEye ? 'table' : undefined), flags.output);
    if (isTypedFormat(to)) refuseTerminal(to, flags.output);
    const inputs: InputFile[] = [];
    await forEachInput(targets, flags, async (input) => void inputs.push(input));
    // An answer from only some of the files would look like the whole.
    if (process.exitCode === 2) return;
    for (const { path } of inputs) refuseToOverwrite(path, flags.output);
    const sources = inputs.map(sourceOf);
    await notingProblems((report) =>
      sql === undefined
        ? listSchema(sources, report, flags, to)
        : runQuery(sql, sources, report, (rows) => writeRows(rows, flags, to)),
    );
  });
}

async function writeRows(result: Rows, flags: QueryFlags, to: NonNullable<QueryFlags['to']>): Promise<void> {
  const spool = new Spool();
  try {
    if (isTypedFormat(to)) return await writeFile(to, [resultTable(result, spool)], flags.output);
    // While a file is open for writing, Ctrl+C would not end a query that never does.
    const rows = (flags.output ?? '-') === '-' ? result.rows : rowsOf(resultTable(result, spool));
    const { columns } = result;
    writeText(to === 'table' ? alignedText(columns, rows, printable) : resultText(to, columns, rows, flags), flags);
  } finally {
    spool.close();
  }
}

function writeText(pieces: Iterable<string>, flags: QueryFlags): void {
  const { output, close } = openOutput(flags.output);
  for (const piece of pieces) output.write(piece);
  close();
}

/** As a list to read, or where a format is asked for, as a table with a row for each column. */
function listSchema(
  sources: readonly Source[],
  report: Report,
  flags: QueryFlags,
  to: NonNullable<QueryFlags['to']>,
): Promise<void> {
  return Catalog.read(sources, EVERYTHING, report, async ({ tables }) => {
    const entries = new Map<string, { names: string[]; table: TypedTable }>();
    for (const table of tables) {
      const key = JSON.stringify(table.parts.map(({ file, block, name }) => [file, block.index, name]));
      const entry = entries.get(key) ?? {
        names: [],
        table: typedTable(table, table.isAlias ? () => undefined : report),
      };
      entries.set(key, entry);
      entry.names.push(table.name);
    }
    if (flags.to === undefined && flags.output === undefined) {
      return writeText(
        [...entries.values()].map(({ names, table }) => describeTable(names, table)),
        flags,
      );
    }
    const rows = [...entries.values()].flatMap(({ names, table }) =>
      names.flatMap((called) => table.columns.map(({ name, type }) => [called, name, type])),
    );
    await writeRows(
      { columns: ['table', 'column', 'type'], likelyTypes: ['string', 'string', 'string'], rows },
      flags,
      to,
    );
  });
}

function describeTable(names: readonly string[], { columns, rowCount }: TypedTable): string {
  const [name, ...others] = names.map((one) => printable(typedName(one)));
  const lines = columns.map((column) => `  ${printable(typedName(column.name))} ${column.type}\n`);
  return `${name}${others.length > 0 ? ` (also ${others.join(', ')})` : ''}: ${counted(rowCount, 'record')}\n${lines.join('')}`;
}
