import { Option, type Command } from 'commander';
import { blockName, columnNames, type Block, type BlockExtent } from '#engine/model/block';
import { RowReader } from '#engine/machine/row-reader';
import { quote } from '#engine/messages/quote';
import { counted } from '#engine/messages/figures';
import { addReadingOptions, feedInput, openInput, type InputFile, type ReadingFlags } from './input';
import { note, printable, shorten, standardOutput, type Output } from './output';

interface BlocksFlags extends ReadingFlags {
  readonly json?: boolean;
  readonly explain?: boolean;
}

interface Found extends BlockExtent {
  readonly block: Block;
  readonly index: number;
  readonly startLine: number;
}

const MOST_NAMES_SHOWN = 30;
const TEXT_WIDTH = 60;

export function addBlocksCommand(program: Command): void {
  const command = program
    .command('blocks')
    .description('list the blocks of a file')
    .argument('<file>', 'the file; - for standard input')
    .option('--json', 'print JSON')
    .addOption(new Option('--explain', 'print what each line was taken for, and why').conflicts('json'));
  addReadingOptions(command).action(async (path: string, flags: BlocksFlags) => {
    const input = await openInput(path, flags);
    const output = standardOutput();
    const reader = await (flags.explain ? explain(input, output) : list(input, output, flags.json ?? false));
    output.flush();
    for (const { severity, message } of reader.decoder.doubts)
      note(`${input.name}: ${severity}: ${message} [encoding]`);
  });
}

async function list(input: InputFile, output: Output, asJson: boolean): Promise<RowReader> {
  let open: Omit<Found, keyof BlockExtent> | undefined;
  const reader = new RowReader(input.descriptor, {
    blockStart(block, index, startLine) {
      open = { block, index, startLine };
      return false;
    },
    blockEnd(extent) {
      if (open) output.write((asJson ? blockAsJson : blockAsText)({ ...open, ...extent }));
    },
  });
  if (asJson) output.write('{\n  "blocks": [');
  await feedInput(input.path, reader);
  // The encoding comes last because the first byte beyond ASCII may.
  const { encoding } = reader;
  const { descriptorPath = null } = input;
  if (asJson) {
    output.write(`\n  ],\n  "encoding": "${encoding}",\n  "descriptor": ${JSON.stringify(descriptorPath)}\n}\n`);
  } else {
    const layout = descriptorPath === null ? 'no descriptor' : `descriptor ${printable(descriptorPath)}`;
    output.write(`${counted((open?.index ?? -1) + 1, 'block')}, ${encoding}, ${layout}\n`);
  }
  return reader;
}

function blockAsJson({ block, index, startLine, firstLine, headerLine, lastLine, recordCount }: Found): string {
  const lines = { startLine, firstLine, headerLine, lastLine };
  const content = { delimiter: block.shape.dialect.delimiter, columns: columnNames(block), records: recordCount };
  const json = JSON.stringify({ name: blockName(block, index), kind: block.kind, ...lines, ...content });
  return `${index > 0 ? ',' : ''}\n    ${json}`;
}

function blockAsText({ block, index, startLine, lastLine, recordCount }: Found): string {
  const names = columnNames(block);
  const facts = [
    block.kind,
    startLine === lastLine ? `line ${startLine}` : `lines ${startLine}-${lastLine}`,
    counted(recordCount, 'record'),
    ...(block.columns.length > 0 ? [counted(block.columns.length, 'column')] : []),
    ...(block.recordTypes ? [counted(block.recordTypes.types.size, 'record type')] : []),
    `delimiter ${quote(block.shape.dialect.delimiter)}`,
  ];
  const shown =
    names
      .slice(0, MOST_NAMES_SHOWN)
      .map((name) => shorten(name))
      .join(', ') + (names.length > MOST_NAMES_SHOWN ? ', …' : '');
  return `${index + 1}. ${shorten(blockName(block, index))}: ${facts.join(', ')}\n${shown && `   ${shown}\n`}`;
}

async function explain(input: InputFile, output: Output): Promise<RowReader> {
  let number = 0;
  const reader = new RowReader(input.descriptor, {
    blockStart(_, index) {
      number = index + 1;
      return true;
    },
    row({ line, kind, block, content, reason }) {
      const start = `${String(line).padStart(5)}  ${String(block ? number : '-').padStart(5)}  ${kind.padEnd(7)}`;
      const text = reason
        ? `${shorten(content, TEXT_WIDTH).padEnd(TEXT_WIDTH)}  <- ${printable(reason)}`
        : shorten(content, TEXT_WIDTH);
      output.write(`${`${start}  ${text}`.trimEnd()}\n`);
    },
  });
  output.write(' line  block  kind     text\n');
  await feedInput(input.path, reader);
  return reader;
}
