import { Option, type Command } from 'commander';
import { encodeText } from '#engine/decoding/encodings';
import { BloxError } from '#engine/messages/errors';
import { Reformatter, type Style } from '#engine/library/write/reformatter';
import { forEachInput } from './find-files';
import { addReadingOptions, feedInput, openInput, type InputFile, type ReadingFlags } from './input';
import { Output, printable, raiseExitStatus, standardOutput, startReplacing } from './output';

interface FormatFlags extends ReadingFlags {
  readonly check?: boolean;
  readonly write?: boolean;
  readonly qualify: Style['qualify'];
  readonly lineEnd?: keyof typeof LINE_ENDS;
}

export const LINE_ENDS = { lf: '\n', crlf: '\r\n' } as const;

export function addFormatCommand(program: Command): void {
  const command = program
    .command('format')
    .description('make the quotes and padding of records uniform, and change no value')
    .argument('<files...>', 'a file, or - for standard input; with --check or --write also folders and globs')
    .addOption(new Option('--check', 'only list the files that would change').conflicts('write'))
    .option('-w, --write', 'replace the files, and list those that changed')
    .addOption(qualifyOption())
    .addOption(lineEndOption('as they are'));
  addReadingOptions(command).action(runFormat);
}

export function qualifyOption(): Option {
  return new Option('--qualify <when>', 'when to quote a field').choices(['needed', 'always']).default('needed');
}

export function lineEndOption(usual: string): Option {
  return new Option('--line-end <kind>', `the line ends (default: ${usual})`).choices(Object.keys(LINE_ENDS));
}

async function runFormat(targets: string[], flags: FormatFlags): Promise<void> {
  if (!flags.check && !flags.write) {
    if (targets.length > 1) throw new BloxError('option', 'Several files need --check or --write.');
    await format(await openInput(targets[0], flags), flags, (encode) => standardOutput({ encode }));
    return;
  }
  if (flags.write && targets.includes('-')) throw new BloxError('option', 'Standard input cannot be replaced.');
  const listing = standardOutput();
  await forEachInput(targets, flags, async (input) => {
    const hasChanged = await (flags.write
      ? formatInPlace(input, flags)
      : format(input, flags, () => new Output(() => {})));
    if (!hasChanged) return;
    if (flags.check) raiseExitStatus(1);
    listing.write(`${printable(input.name)}\n`);
    listing.flush();
  });
}

async function formatInPlace(input: InputFile, flags: FormatFlags): Promise<boolean> {
  const file = startReplacing(input.path);
  try {
    const hasChanged = await format(input, flags, (encode) => new Output((text) => file.write(encode(text))));
    if (hasChanged) file.commit();
    return hasChanged;
  } finally {
    file.discard();
  }
}

/** Returns whether the text has changed. */
async function format(
  input: InputFile,
  { qualify, lineEnd }: FormatFlags,
  open: (encode: (text: string) => Uint8Array) => Output,
): Promise<boolean> {
  // While the encoding is still open the text is ASCII, which has the same bytes in all that it may turn out to be.
  const output = open((text) => encodeText(text, reformatter.encoding));
  const style = { qualify, lineEnd: lineEnd && LINE_ENDS[lineEnd] };
  const reformatter: Reformatter = new Reformatter(input.descriptor, style, input.name, (text) => output.write(text));
  await feedInput(input.path, reformatter);
  output.flush();
  return reformatter.hasChanged;
}
