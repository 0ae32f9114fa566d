import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { TYPED_FORMATS, isTypedFormat, type TypedFormat } from '#engine/export/formats';
import { SafeNames } from '#engine/export/safe-names';
import { FORMATS, tableRenderer, type Format } from '#engine/formats/render';
import type { Table, Values } from '#engine/formats/table';
import { fileError } from '#engine/files/file-errors';
import { LeftOut } from '#engine/messages/left-out';
import { quote } from '#engine/messages/quote';
import type { Column } from '#engine/model/block';
import type { Handlers, LineHandler } from '#engine/library/block-reader';
import type { BlockRecord } from '#engine/library/record';
import type { BlockInfo } from '#engine/library/types';
import { columnIndex, parseList, readChosenBlocks } from './choices';
import { allBlocksFrame, chosenBlocksFrame, type Frame, type Heading } from './export-frames';
import { MOST_KEPT_LINES, Notes } from './export-notes';
import { addReadingOptions, openInput, type InputFile, type ReadingFlags } from './input';
import { note, openOutput, printable, refuseToOverwrite, standardOutput, type Output } from './output';
import { countingLeftOut } from './left-out';
import { chooseFormat } from './output-format';
import { SpellingNotes } from './spelling';
import { exportTyped } from './typed-export';

interface ExportFlags extends ReadingFlags {
  readonly to: Format;
  readonly block?: string;
  readonly columns?: string[];
  readonly output?: string;
  readonly outDir?: string;
  readonly escapeFormulas?: boolean;
}

const ALL_FORMATS = [...FORMATS, ...TYPED_FORMATS];
/** Setting up the fast path pays only in a block of some length. */
const RECORDS_BEFORE_COPYING = 100;

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .description(
      'write blocks as plain CSV, TSV, JSON, JSON Lines or Markdown, or typed as a workbook, Parquet or SQLite',
    )
    .argument('<file>', 'the file; - for standard input')
    .addOption(
      new Option('-t, --to <format>', 'the format (default: by the extension of --output, or csv)').choices(
        ALL_FORMATS,
      ),
    )
    .option('-b, --block <name|number>', 'only this block (default: all)')
    .option('-c, --columns <list>', 'only these columns, in this order: names or numbers, with commas', parseList)
    .option('-o, --output <file>', 'write to this file in place of standard output')
    .addOption(new Option('--out-dir <folder>', 'write one file for each block into this folder').conflicts('output'))
    .option('--escape-formulas', 'in CSV and TSV, keep a spreadsheet from running text as a formula');
  addReadingOptions(command).action(
    async (path: string, given: Omit<ExportFlags, 'to'> & { to?: Format | TypedFormat }) => {
      const to = chooseFormat(ALL_FORMATS, given.to, given.output);
      const input = await openInput(path, given);
      if (isTypedFormat(to)) return exportTyped(input, to, given);
      const flags = { ...given, to };
      await (flags.outDir === undefined ? exportTogether(input, flags) : exportApart(input, flags, flags.outDir));
    },
  );
}

function extensionOf(format: Format): string {
  return format === 'markdown' ? '.md' : `.${format}`;
}

async function exportTogether(input: InputFile, flags: ExportFlags): Promise<void> {
  const { block: choice, columns = [], to } = flags;
  refuseToOverwrite(input.path, flags.output);
  const { output, close } = openOutput(flags.output);
  const frame = (choice === undefined ? allBlocksFrame : chosenBlocksFrame)(to, flags);
  const notes = new Notes(input.name, flags, choice === undefined && to === 'json');
  let count = 0;
  const open = (block: BlockInfo): Handlers => {
    count++;
    return blockHandlers(block, flags, frame, output, notes);
  };
  // What comes through a pipe is passed on as it comes.
  await readChosenBlocks(
    input,
    { block: choice, columns, outside: notes.outside },
    open,
    () => input.path === '-' && output.flush(),
  );
  output.write(frame.end(notes.takeLines()));
  close();
  notes.end();
  if (count > 1 && (to === 'csv' || to === 'tsv')) {
    note(`${input.name}: ${count} blocks were written, with empty lines between. See --block and --out-dir.`);
  }
}

async function exportApart(input: InputFile, flags: ExportFlags, folder: string): Promise<void> {
  const names = new SafeNames();
  const listing = standardOutput();
  const notes = new Notes(input.name, flags, false);
  await readChosenBlocks(
    input,
    { block: flags.block, columns: flags.columns ?? [], outside: notes.outside },
    (block) => {
      const path = join(folder, `${names.take(block.name)}${extensionOf(flags.to)}`);
      refuseToOverwrite(input.path, path);
      try {
        mkdirSync(folder, { recursive: true });
      } catch (error) {
        throw fileError(folder, error);
      }
      const { output, close } = openOutput(path);
      const frame: Frame = { block: (_, table) => tableRenderer(flags.to, table, flags), end: () => '' };
      const handlers = blockHandlers(block, flags, frame, output, notes);
      return {
        ...handlers,
        blockEnd(ended) {
          handlers.blockEnd?.(ended);
          close();
          listing.write(`${printable(path)}\n`);
        },
      };
    },
  );
  listing.flush();
  notes.end();
}

function blockHandlers(
  block: BlockInfo,
  { columns }: ExportFlags,
  frame: Frame,
  output: Output,
  notes: Notes,
): Handlers {
  const { table, valuesOf } = selectColumns(block, columns);
  const heading: Heading = {
    block,
    linesAbove: notes.takeLines(),
    title: undefined,
    headerLines: [],
    namesLines: [],
    innerLines: [],
    spelling: notes.areKept && !columns && block.entryIndex === undefined ? new SpellingNotes(block) : undefined,
  };
  const leftOut = new LeftOut();
  const { finish, ...counting } = countingLeftOut(leftOut);
  let renderer: ReturnType<Frame['block']> | undefined;
  let copy: ((raw: string) => string | undefined) | undefined;
  let records = 0;
  const started = (): ReturnType<Frame['block']> => {
    if (!renderer) output.write((renderer = frame.block(heading, table)).start());
    return renderer;
  };
  const above: LineHandler = (line) => {
    notes.count(line);
    if (line.kind === 'title' && heading.title === undefined) heading.title = line.text;
    else heading.headerLines.push(line.text);
  };
  const inner =
    (count?: LineHandler): LineHandler =>
    (line) => {
      if (line.kind === 'names' && records === 0) heading.spelling?.addNames(line.text);
      if (!notes.areKept || heading.innerLines.length >= MOST_KEPT_LINES) return count?.(line, block);
      if (records > 0 || (line.kind !== 'names' && heading.namesLines.length === 0 && !block.hasColumnNames))
        heading.innerLines.push({ after: records, text: line.text });
      else if (line.kind === 'names' || heading.namesLines.length > 0)
        heading.namesLines.push(line.kind === 'names' ? withoutPadding(line.text, block) : line.text);
      else heading.headerLines.push(line.text);
    };
  return {
    title: above,
    headerLine: above,
    namesLine: columns ? counting.namesLine : inner(counting.namesLine),
    textLine: inner(counting.textLine),
    comment: inner(counting.comment),
    blankLine: inner(),
    record(record) {
      const writer = started();
      heading.spelling?.addRecord(records, record);
      if (++records === RECORDS_BEFORE_COPYING && !columns) copy = writer.copier?.(block.dialect);
      output.write(copy?.(record.raw) ?? writer.record(valuesOf(record), record.type));
    },
    blockEnd({ headerLine }) {
      output.write(started().end());
      finish(headerLine);
      if (leftOut.notice) notes.tell(`Block ${quote(block.name)}: ${leftOut.notice}`);
    },
  };
}

/** Records are exported without their padding, so their names must do without it too. */
function withoutPadding(text: string, { dialect }: BlockInfo): string {
  const cells = text.split(dialect.delimiter).map((cell) => cell.trim());
  const isQualified = cells.some((cell) => cell[0] === dialect.qualifier);
  return dialect.trim && !isQualified ? cells.join(dialect.delimiter) : text;
}

function selectColumns(
  block: BlockInfo,
  choices: readonly string[] | undefined,
): { table: Table; valuesOf(record: BlockRecord): Values } {
  const shapeOf = ({ columns: names, columnDetails }: Pick<BlockInfo, 'columns' | 'columnDetails'>): Selected => {
    const picks = choices?.map((choice) => columnIndex(names, choice));
    // A column that is asked for by name is wanted, even if the descriptor ignores it.
    const picked = picks?.map((index, at): Column => {
      const column = columnDetails[index] ?? { name: index < 0 ? (choices?.[at] ?? '') : '', notes: [] };
      return { ...column, entry: column.entry && { ...column.entry, ignore: false } };
    });
    return { picks, columns: picked ?? columnDetails };
  };
  const own = shapeOf(block);
  const types = new Map([...(block.recordTypes?.types ?? [])].map(([type, shape]) => [type, shapeOf(shape)]));
  return {
    table: { columns: own.columns, recordTypes: block.recordTypes && { types } },
    valuesOf({ values, type }) {
      if (!choices) return values;
      return (types.get(type ?? '') ?? own).picks?.map((index) => values[index] ?? null) ?? values;
    },
  };
}

interface Selected {
  readonly picks: readonly number[] | undefined;
  readonly columns: readonly Column[];
}
