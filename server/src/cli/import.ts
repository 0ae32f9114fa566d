import type { Command } from 'commander';
import { encodeText } from '#engine/decoding/encodings';
import { BlockReader } from '#engine/library/block-reader';
import { Composer } from '#engine/library/write/composer';
import { counted } from '#engine/messages/figures';
import { LINE_ENDS, lineEndOption, qualifyOption } from './format';
import { BlockImporter } from './import-blocks';
import { feedInput, inputName, openInput, parseDelimiter, type ReadingFlags } from './input';
import { JsonBlocksReader } from './json-blocks';
import { Output, note, openOutput, refuseToOverwrite } from './output';
import { chooseFormat } from './output-format';
import { ProblemNotes } from './problem-report';

interface ImportFlags extends ReadingFlags {
  readonly block?: string;
  readonly output?: string;
  readonly qualify: 'needed' | 'always';
  readonly lineEnd?: keyof typeof LINE_ENDS;
  readonly bom?: boolean;
  readonly escapeFormulas?: boolean;
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('write JSON or JSON Lines as block CSV')
    .argument('<file>', 'what "blox export" wrote, or a list of records; - for standard input')
    .option('-d, --descriptor <file>', 'the descriptor to write by (default: the one that covers the output file)')
    .option('-b, --block <name>', 'the block that a list of records is for')
    .option('-o, --output <file>', 'write to this file in place of standard output')
    .option('--encoding <name>', "the encoding of the output (default: the descriptor's, or utf-8)")
    .option('--bom', 'start with a byte-order mark')
    .option('--delimiter <text>', 'the delimiter of blocks that declare none; "tab" for a tab', parseDelimiter)
    .addOption(qualifyOption())
    .addOption(lineEndOption('lf'))
    .option('--escape-formulas', 'keep a spreadsheet from running text as a formula')
    .action(runImport);
}

async function runImport(path: string, flags: ImportFlags, command: Command): Promise<void> {
  const { qualify, bom, escapeFormulas, lineEnd = 'lf' } = flags;
  const { descriptor } = await openInput(flags.output ?? '-', flags);
  chooseFormat(['csv', 'tsv'], undefined, flags.output);
  refuseToOverwrite(path, flags.output);
  const { output, close } = openOutput(flags.output, (text) => encodeText(text, composer.page.encoding));
  // The descriptor's rules on values, keys and blocks are checked on the text that results.
  const notes = new ProblemNotes(flags.output ?? '<stdout>');
  const checker = descriptor.blocks?.length
    ? new BlockReader({ descriptor }, { problem: (one) => notes.add(one) })
    : undefined;
  const written = new Output((text) => {
    checker?.write(text);
    output.write(text);
  });
  const options = { descriptor, qualify, bom, escapeFormulas, lineEnd: LINE_ENDS[lineEnd] };
  const composer: Composer = new Composer((text) => written.write(text), options);
  const keepsSpelling = command.getOptionValueSource('qualify') === 'default';
  const importer = new BlockImporter(composer, inputName(path), flags.block, keepsSpelling);
  await feedInput(path, new JsonBlocksReader(inputName(path), importer));
  composer.end();
  written.flush();
  checker?.end();
  notes.end();
  const { droppedNotes, lateNotes } = importer;
  if (droppedNotes > 0)
    note(
      `${inputName(path)}: Left out: ${counted(droppedNotes, 'line')} of notes, for which the descriptor has no place.`,
    );
  else if (lateNotes > 0)
    note(`${inputName(path)}: ${counted(lateNotes, 'line')} from among the records of a long block went below them.`);
  close();
}
