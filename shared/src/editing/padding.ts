import { BlockWidths } from '../alignment/block-widths';
import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow, Span } from '../document/rows';
import type { Dialect } from '../syntax/dialect';
import { trimPadding } from '../syntax/fields';
import { literally, replacingDelimiter } from './follow-boundaries';
import { Refusal } from './refusal';
import { firstAccepted, settle, type EditResult, type Source } from './rewrite';
import { blocksIn } from './target';
import {
  changeRow,
  dialectOf,
  newField,
  soundRowsOf,
  writtenFields,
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
  plan: PlannedFields = (row) => writtenFields(document, row),
): RowChange[] {
  const dialect = { ...dialectOf(block), trim: true };
  if (/^ +$/.test(dialect.delimiter)) {
    throw new Refusal('A block whose delimiter is a space cannot be padded with spaces.');
  }
  const widths = new BlockWidths(block.block);
  const measured = function* (): Generator<[DocumentRow, WrittenField[], string[]]> {
    for (const row of soundRowsOf(document, block)) {
      const fields = plan(row).map((field) => withoutPadding(field, dialect, row));
      // The mark before a row of names takes up room in the first column.
      const prefix = document.text.slice(row.start, row.fields[0].start);
      yield [row, fields, fields.map(({ text }, at) => (at === 0 ? prefix + text : text))];
    }
  };
  for (const [row, fields, texts] of measured()) widths.add({ ...row, fields }, texts);
  const changes: RowChange[] = [];
  for (const [row, fields, texts] of measured()) {
    const paddings = widths.paddings({ ...row, fields }, texts);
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

/** Spaces that are a part of the value need qualifiers once there is padding around them. */
function withoutPadding(field: WrittenField, dialect: Dialect, row: DocumentRow): WrittenField {
  const isSpaced = !field.qualified && dialect.trim && trimPadding(field.value) !== field.value;
  return isSpaced ? newField(field.value, dialect, row) : { ...field, text: trimPadding(field.text) };
}
