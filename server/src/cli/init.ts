import { existsSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { describeBlocks } from '#engine/descriptor-writer/describe';
import { descriptorText } from '#engine/descriptor-writer/descriptor-text';
import { ownDescriptorPath } from '#engine/descriptor/lookup';
import { BlockDocument } from '#engine/document/block-document';
import { fileError } from '#engine/files/file-errors';
import { decodeBytes } from '#engine/files/read-text';
import { BloxError } from '#engine/messages/errors';
import { counted } from '#engine/messages/figures';
import { addReadingOptions, openInput, readInputBytes, type ReadingFlags } from './input';
import { note, openOutput, refuseToOverwrite } from './output';

interface InitFlags extends ReadingFlags {
  readonly output?: string;
  readonly force?: boolean;
}

const NO_FILES = { list: async () => [], read: async () => undefined };

export function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('write a descriptor for the blocks that are detected in a file')
    .argument('<file>', 'a CSV file, or - for standard input')
    .option('-o, --output <file>', 'where to write it; - is standard output (default: NAME.blox.json beside the file)')
    .option('--force', 'replace a descriptor that is already there');
  addReadingOptions(command).action(init);
}

async function init(path: string, flags: InitFlags): Promise<void> {
  const target = flags.output ?? (path === '-' ? '-' : ownDescriptorPath(path.replaceAll(sep, '/')));
  if (target !== '-' && !flags.force && existsSync(target)) {
    throw new BloxError(
      'file',
      `${target}: It exists already. Replace it with --force, or print the new one with --output -.`,
    );
  }
  refuseToOverwrite(path, target);
  // A descriptor that covers the file is not looked up: it may be the very one that is to be replaced.
  const { descriptor: given, name } = await openInput(path, flags, NO_FILES);
  const bytes = await readInputBytes(path);
  let text: string;
  try {
    text = decodeBytes(bytes, given.encoding).text;
  } catch (error) {
    throw fileError(name, error);
  }
  const document = new BlockDocument(text, { ...given, blocks: undefined });
  if (document.blocks().length === 0)
    throw new BloxError('file', `${name}: No table was found in it, so there is nothing to describe.`);

  const { descriptor, warning } = describeBlocks(document);
  const isBeside = path !== '-' && (target === '-' || dirname(resolve(target)) === dirname(resolve(path)));
  const { output, close } = openOutput(target);
  output.write(descriptorText(descriptor, isBeside ? basename(path) : undefined));
  close();
  if (target !== '-') note(`Wrote ${target} for ${counted(document.blocks().length, 'block')}.`);
  if (warning) note(warning);
}
