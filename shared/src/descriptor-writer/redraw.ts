// A file's blocks as a list of sketches, and the steps from which a correction draws it anew. Lines count from 1.
import { BlockDocument } from '../document/block-document';
import type { BlockEntry } from '../model/descriptor';
import { isEmptyLine } from '../syntax/characters';
import { COMMON_DELIMITERS } from '../syntax/dialect';
import { lineText } from './outline';
import { refusal } from './rewrite-entries';
import { LONGEST_TEXT, sketchBlock, type Sketch } from './sketch';

export class Drawing {
  constructor(
    readonly document: BlockDocument,
    readonly sketches: readonly Sketch[],
  ) {}

  /** The block that has `line` among its names and records. */
  at(line: number): Sketch | undefined {
    return this.sketches.find(({ place }) => place.first <= line && line <= place.last);
  }

  tableAbove(line: number): Sketch | undefined {
    return this.sketches.findLast(({ place, entry }) => place.last < line && !entry.kind);
  }

  isBlank(line: number): boolean {
    const text = lineText(this.document, line);
    return line > this.document.text.lineCount || isEmptyLine(text, 0, text.length, COMMON_DELIMITERS, '"');
  }

  /** The last line of the block that `line` is in or leads up to without a gap, or else of its paragraph. */
  endFrom(line: number): number {
    let last = line;
    while (!this.at(last) && !this.isBlank(last + 1)) last++;
    return this.at(last)?.place.last ?? last;
  }

  /** The lines of these kinds from `first` to `last`, as their texts by their numbers. */
  linesOfKind(first: number, last: number, ...kinds: string[]): Map<number, string> {
    const { text } = this.document;
    const lines = new Map<number, string>();
    for (const { kind, line, start, end } of this.document.rows(text.lineStart(first - 1), text.lineEnd(last - 1))) {
      if (kinds.includes(kind) && line >= first)
        lines.set(line, text.slice(start, Math.min(end, start + LONGEST_TEXT)));
    }
    return lines;
  }

  /** These lines as one block of `entry`. Without one: what detection makes of them alone if that is one block, else a table with names. */
  sketch(first: number, last: number, entry?: BlockEntry): Sketch {
    const { text, descriptor } = this.document;
    const selected = text.slice(text.lineStart(first - 1), text.lineEnd(last - 1));
    const alone = new BlockDocument(selected, {
      blocks: entry && [{ ...entry, headerSize: undefined }],
      dialect: { ...descriptor.dialect, delimiter: undefined },
    });
    const [found] = alone.blocks();
    if (!found && (entry || selected.trim() === ''))
      throw refusal('There is nothing on these lines to make a block of.');
    const isWhole =
      found && selected.slice(0, found.start).trim() === '' && /^[\s,;|]*$/.test(selected.slice(found.end));
    if (!entry && !isWhole) return this.sketch(first, last, { hasColumnNames: true });
    const { place, ...own } = sketchBlock(alone, found);
    const shifted = { start: place.start + first - 1, first: place.first + first - 1, last: place.last + first - 1 };
    return {
      ...own,
      entry: { ...own.entry, ...(entry && { textLines: entry.textLines }) },
      entryIndex: undefined,
      place: { ...place, ...shifted },
    };
  }

  /** `old` on other lines, or with other keys. It keeps its title if that still stands above it. */
  moved(old: Sketch, first: number, last: number, changes: BlockEntry = {}): Sketch {
    return this.inheriting(old, this.sketch(first, last, { ...old.entry, ...changes }));
  }

  inheriting({ place: old, entryIndex }: Sketch, sketch: Sketch): Sketch {
    const { place, entry } = sketch;
    if (!old.hasTitle || old.start >= place.start) return { ...sketch, entryIndex };
    const headerSize = place.first - old.start - 1 || undefined;
    return {
      ...sketch,
      entryIndex,
      place: { ...place, start: old.start, hasTitle: true, name: old.name },
      entry: { ...entry, headerSize },
    };
  }

  /** The blocks with `drawn` in place of all that lies from `first` to `last`. Of a block that is cut, the rest stays. */
  replacing(first: number, last: number, ...drawn: Sketch[]): Sketch[] {
    const rests = this.sketches.flatMap((old) => {
      const { place } = old;
      if (place.start > last || place.last < first) return [old];
      if (place.first > last)
        return [this.moved({ ...old, place: { ...place, hasTitle: false } }, place.first, place.last)];
      const upper = place.first < first ? [this.moved(old, place.first, first - 1)] : [];
      if (place.last <= last) return upper;
      const lower = this.sketch(last + 1, place.last, old.entry.kind && old.entry);
      return [...upper, upper.length > 0 || drawn.length > 0 ? lower : this.inheriting(old, lower)];
    });
    return [...rests, ...drawn].sort((one, other) => one.place.start - other.place.start);
  }
}
