import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock } from '../document/rows';

/** Where a block lies, in lines counted from 1. */
export interface BlockLines {
  /** Its title, or else its first line. */
  readonly start: number;
  /** Its first row of names, or else its first record. */
  readonly first: number;
  readonly last: number;
}

export function linesOf({ text }: BlockDocument, block: DocumentBlock): BlockLines {
  const line = (offset: number): number => text.positionAt(offset).line + 1;
  return {
    start: line(block.start),
    first: line((block.names ?? block.records ?? block).start),
    last: line((block.records ?? block.names ?? block).end),
  };
}

/** A line counted from 1, without its line end or a byte-order mark. */
export function lineText({ text }: BlockDocument, line: number): string {
  const content = text.slice(text.lineStart(line - 1), text.lineEnd(line - 1));
  return line === 1 ? content.replace(/^\uFEFF/, '') : content;
}

/** What must be equal for two readings of a text to have the same blocks. */
export function outlineOf(document: BlockDocument): string[] {
  return document.blocks().map((found) => {
    const { kind, columns, shape } = found.block;
    const names = columns.map(({ name }) => name);
    return JSON.stringify([
      found.name,
      kind,
      linesOf(document, found),
      found.recordCount,
      names,
      shape.dialect.delimiter,
    ]);
  });
}
