import type { Descriptor } from '../../model/descriptor';
import { blockName, type Block } from '../../model/block';
import { Feeder } from '../../machine/feeder';
import type { RowKind } from '../../model/row';
import type { RecordStore } from './record-store';
import { TextRecords } from './text-records';

/** One of the two files of a comparison. */
export interface Side {
  readonly store: RecordStore;
  readonly blocks: SideBlock[];
  /** The lines that belong to no block. */
  readonly texts: TextLine[];
  /** The first one in the file. */
  lineEnd?: string;
  /** Known only for a file that was read from bytes. */
  encoding?: string;
}

export interface SideBlock {
  readonly block: Block;
  readonly index: number;
  readonly name: string;
  readonly store: RecordStore;
  readonly texts: TextLine[];
  /** Its first line that is not blank, if it has one. */
  line: number;
  /** In the store, its rows of names are `[firstNames, first)` and its records `[first, end)`. */
  readonly firstNames: number;
  first: number;
  end: number;
}

/** A title, header line, comment or note. */
export interface TextLine {
  readonly kind: RowKind;
  readonly line: number;
  readonly text: string;
  /** The number of blocks that start on or before it. */
  readonly blocksBefore: number;
  /** It is a piece of a record that was too long to be read as one, so it is never ignored. */
  readonly isData: boolean;
}

/** @param onProgress Hears how many of the pieces have been read. */
export function readSide(pieces: readonly string[], descriptor: Descriptor, onProgress?: (done: number) => void): Side {
  const store = new TextRecords();
  const side: Side = { store, blocks: [], texts: [] };
  const { blocks } = side;
  let open: SideBlock | undefined;
  let longLine = 0;
  const feeder = new Feeder(descriptor, {
    blockStart: (block) => (open = startBlock(side, block, blocks.length)),
    blockEnd: () => (open = undefined),
    row(row) {
      const { kind, line, fields } = row;
      side.lineEnd ||= row.lineEnd;
      const isStillEmpty = open?.end === open?.firstNames && open?.texts.length === 0;
      if (open && isStillEmpty && (kind !== 'blank' || open.line === 0)) open.line = line;
      if (kind === 'blank') return;
      if (open && (kind === 'record' || kind === 'names')) {
        store.add(fields, line, row.indent + fields.starts[0] - row.start);
        open.end = store.count;
        if (kind === 'names') open.first = open.end;
      } else {
        if (row.findings.some(({ code }) => code === 'limit')) longLine = line;
        (open ?? side).texts.push({
          kind,
          line,
          text: row.content,
          blocksBefore: blocks.length,
          isData: line === longLine,
        });
      }
    },
  });
  pieces.slice(0, -1).forEach((piece, at) => {
    feeder.write(piece);
    onProgress?.(at + 1);
  });
  feeder.end(pieces.at(-1));
  return side;
}

/**
 * Adds a block, as yet without rows.
 * @param number Its place in the file, which names it if nothing else does.
 */
export function startBlock({ blocks, store }: Side, block: Block, number: number): SideBlock {
  const [index, first] = [blocks.length, store.count];
  const name = blockName(block, number);
  blocks.push({ block, index, name, store, texts: [], line: 0, firstNames: first, first, end: first });
  return blocks[index];
}
