import { BlockDocument } from '../document/block-document';
import { dialectOf } from './written-rows';

/**
 * The same text under a descriptor that holds its layout in place, if it is one detected table and nothing else.
 * That is how every other program reads such a file, whatever detection makes of it after an edit.
 */
export function asPlainTable(document: BlockDocument): BlockDocument | undefined {
  const [table, ...others] = document.blocks();
  if (document.descriptor.blocks?.length || !table || others.length > 0) return undefined;
  if (table.block.kind !== 'table' || table.block.recordTypes) return undefined;
  const { text } = document;
  const first = document.cellAt(table.start)?.row;
  const prefix = first?.kind === 'names' ? text.slice(first.start, first.fields[0]?.start ?? first.start).trim() : '';
  const blocks = [{ hasColumnNames: table.names !== undefined, ...(prefix && { columnNamesPrefix: prefix }) }];
  const dialect = dialectOf(table);
  // With a comment mark, a value that comes to start a line with it gets quotes, which detection needs too.
  for (const comment of [dialect.comment ?? '#', null]) {
    const plain = new BlockDocument(text.slice(), { ...document.descriptor, dialect: { ...dialect, comment }, blocks });
    const [same] = plain.blocks();
    const hasSameNames = same?.names?.start === table.names?.start && same?.names?.end === table.names?.end;
    if (hasSameNames && same?.recordCount === table.recordCount) return plain;
  }
  return undefined;
}
