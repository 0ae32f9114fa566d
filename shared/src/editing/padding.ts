import { BlockWidths } from '../alignment/block-widths';
import { displayWidth } from '../alignment/display-width';
import type { BlockDocument } from '../document/block-document';
import type { PlainRow } from '../document/plain-row';
import type { DocumentBlock, DocumentRow, Span } from '../document/rows';
import type { Dialect } from '../syntax/dialect';
import { trimPadding } from '../syntax/fields';
import { literally, replacingDelimiter } from './follow-boundaries';
import { Refusal } from './refusal';
import { firstAccepted, settle, type EditResult, type Source } from './rewrite';
import { blocksIn } from './target';
import {
  SAME_VALUES,
  changeQuickly,
  changeRow,
  dialectOf,
  isQuick,
  newField,
  soundRowsOf,
  writtenFields,
  type AnyRowChange,
  type RowChange,
  type WrittenField,
} from './written-rows';

/** The fields that a row is to have. */
export type PlannedFields = (row: DocumentRow) => WrittenField[];

/** Lines up the columns of the selected blocks with spaces. */
export function padColumns(source: Source, selection: Span): EditResult {
  const { document } = source;
  const blocks = blocksIn(document, selection);
  const pad = (isRoomy: boolean) => (): EditResult => {
    const changes = blocks.map((block) => padRows(document, block, isRoomy));
    return settle(source, {
      blocks: blocks.filter((_, at) => changes[at].length > 0),
      changes: changes.flat(),
      dialect: { trim: true },
      rephrase(pattern, block) {
        const { delimiter } = dialectOf(block);
        const padded = replacingDelimiter(pattern, delimiter, ` *${literally(delimiter)} *`);
        return [padded, ` *${padded}`];
      },
    });
  };
  // Without a descriptor, the first rows must show the padding. A space after every delimiter always does.
  return firstAccepted(pad(false), pad(true));
}

export function unpadColumns(source: Source, selection: Span): EditResult {
  const { document } = source;
  const blocks = blocksIn(document, selection);
  const changes: RowChange[] = [];
  let spaced: DocumentRow | undefined;
  for (const block of blocks) {
    const dialect = dialectOf(block);
    for (const row of soundRowsOf(document, block)) {
      const fields = writtenFields(document, row);
      const bare = fields.map((field) => withoutPadding(field, dialect, row));
      if (dialect.trim) changes.push(...changeRow(document, row, bare, dialect));
      else if (fields.some(({ text }) => trimPadding(text) !== text)) spaced ??= row;
    }
  }
  if (changes.length > 0 || !spaced) return settle(source, { blocks, changes });
  throw new Refusal(
    `The spaces on line ${spaced.line} are read as a part of its values. If they are padding, set "trim" in the descriptor's dialect.`,
  );
}

/** @param isRoomy Whether a space follows every delimiter. */
export function padRows(
  document: BlockDocument,
  block: DocumentBlock,
  isRoomy: boolean,
  plan?: PlannedFields,
): AnyRowChange[] {
  const dialect = { ...dialectOf(block), trim: true };
  if (/^ +$/.test(dialect.delimiter)) {
    throw new Refusal('A block whose delimiter is a space cannot be padded with spaces.');
  }
  const widths = new BlockWidths(block.block);
  const measure = (row: DocumentRow): [WrittenField[], string[]] => {
    const fields = (plan?.(row) ?? writtenFields(document, row)).map((field) => withoutPadding(field, dialect, row));
    // The mark before a row of names takes up room in the first column.
    const prefix = document.text.slice(row.start, row.fields[0].start);
    return [fields, fields.map(({ text }, at) => (at === 0 ? prefix + text : text))];
  };
  for (const row of soundRowsOf(document, block)) {
    const bare = !plan && isQuick(row) && bareTextsOf(row);
    if (bare) widths.add(row, bare, row.values);
    else {
      const [fields, texts] = measure(row);
      widths.add({ kind: row.kind, recordType: row.recordType, fields }, texts);
    }
  }
  const changes: AnyRowChange[] = [];
  const padQuickly = quickPadder(widths, dialect.delimiter + (isRoomy ? ' ' : ''));
  for (const row of soundRowsOf(document, block)) {
    const bare = !plan && isQuick(row) && bareTextsOf(row);
    if (bare && changeQuickly(changes, row, padQuickly(bare), SAME_VALUES)) continue;
    const [fields, texts] = measure(row);
    const paddings = widths.paddings(row, texts);
    const padded = fields.map((field, at) => {
      const { before, after } = paddings[at];
      // Spaces between that mark and the first name are a part of neither.
      const lead = at === 0 && texts[0] !== field.text ? 0 : before;
      const room = isRoomy && at > 0 ? 1 : 0;
      return { ...field, text: ' '.repeat(lead + room) + field.text + ' '.repeat(after + before - lead) };
    });
    changes.push(...changeRow(document, row, padded, dialect));
  }
  return changes;
}

/** The fields' texts without padding. Undefined where a value has spaces at its edge, and so needs qualifiers. */
function bareTextsOf(row: PlainRow): readonly string[] | undefined {
  const { texts } = row;
  if (dialectOf(row.block).trim) return texts.map(trimPadding);
  return texts.every((text) => trimPadding(text) === text) ? texts : undefined;
}

/** The fast path. No field of a plain record has several lines, so each is padded by itself. */
function quickPadder(widths: BlockWidths, gap: string): (texts: readonly string[]) => string {
  const spaces: string[] = [];
  let columns: { width: number; isNumeric: boolean }[] | undefined;
  return (texts) => {
    const own = (columns ??= texts.map((_, at) => ({ width: widths.widthAt(at), isNumeric: widths.isNumeric(at) })));
    const padded = texts.map((text, at) => {
      const spare = own[at].width - displayWidth(text);
      const padding = (spaces[spare] ??= ' '.repeat(spare));
      return own[at].isNumeric && text !== '' ? padding + text : at === texts.length - 1 ? text : text + padding;
    });
    return padded.join(gap);
  };
}

/** Spaces that are a part of the value need qualifiers once there is padding around them. */
function withoutPadding(field: WrittenField, dialect: Dialect, row: DocumentRow): WrittenField {
  const isSpaced = !field.qualified && dialect.trim && trimPadding(field.value) !== field.value;
  return isSpaced ? newField(field.value, dialect, row) : { ...field, text: trimPadding(field.text) };
}
