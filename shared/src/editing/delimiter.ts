import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow, Span } from '../document/rows';
import { escapeRegExp, isEmptyLine } from '../syntax/characters';
import type { Dialect } from '../syntax/dialect';
import { literally, replacingDelimiter } from './follow-boundaries';
import { Refusal } from './refusal';
import { firstAccepted, settle, type EditResult, type Source } from './rewrite';
import { blocksIn } from './target';
import {
  SAME_VALUES,
  changeQuickly,
  changeRow,
  checkSound,
  dialectOf,
  inPlaceOf,
  isQuick,
  newField,
  readLine,
  writtenFields,
  type AnyRowChange,
  type RowChange,
  type WrittenField,
} from './written-rows';

const AROUND_NOTICE =
  'The titles and notes around the block were written with its delimiter, so they were changed too.';

/** Fields keep their text, and gain qualifiers only where they hold the new delimiter. */
export function changeDelimiter(source: Source, selection: Span, delimiter: string): EditResult {
  const { document } = source;
  const blocks = blocksIn(document, selection).filter((block) => dialectOf(block).delimiter !== delimiter);
  const own: AnyRowChange[] = changeSeparatorLine(document, blocks, delimiter);
  for (const block of blocks) {
    const old = dialectOf(block);
    const dialect = { ...old, delimiter };
    checkDelimiter(dialect);
    for (const row of document.quickRowsOf(block)) {
      const isKept = isQuick(row) && delimiter.length === 1 && !row.text.includes(delimiter);
      if (isKept && changeQuickly(own, row, row.texts.join(delimiter), SAME_VALUES)) continue;
      if (row.fields.length > 0) {
        const fields = writtenFields(document, checkSound(row)).map((field) => redelimited(field, old, dialect, row));
        own.push(...changeRow(document, row, fields, dialect));
      } else if (row.kind === 'blank' || block.block.shape.detected) {
        own.push(...changeSheetRow(document, row, block, delimiter));
      }
    }
  }
  const finish = (changes: readonly AnyRowChange[]): EditResult =>
    settle(source, {
      blocks,
      // Two blocks can lay claim to a line between them.
      changes: changes
        .toSorted((left, right) => left.start - right.start)
        .filter((change, at, all) => change.start !== all[at - 1]?.start),
      dialect: { delimiter },
      rephrase: (pattern, block) => [
        replacingDelimiter(pattern, dialectOf(block).delimiter, literally(delimiter), escapeRegExp(delimiter)),
      ],
    });
  const around = blocks.flatMap((block) =>
    linesAround(document, block).flatMap((row) => changeSheetRow(document, row, block, delimiter)),
  );
  const selected = around.filter(({ start, end }) => start >= selection.start && end <= selection.end);
  return firstAccepted(
    () => finish([...own, ...selected]),
    () => ({ ...finish([...own, ...around]), notice: AROUND_NOTICE }),
  );
}

/**
 * A spreadsheet writes its titles, notes and blank rows as records, with empty fields up to the width of its table.
 * The old delimiters in them would now be text. In any other line they are punctuation, and stay.
 */
function changeSheetRow(
  document: BlockDocument,
  row: DocumentRow,
  block: DocumentBlock,
  delimiter: string,
): RowChange[] {
  const old = dialectOf(block);
  const line = document.text.slice(row.start, row.end);
  const { fields, fault } = readLine(line, old);
  const isPadded = line.endsWith(old.delimiter) || isEmptyLine(line, 0, line.length, [old.delimiter], old.qualifier);
  const isAsWide = !fault && fields.length === block.block.shape.width?.usual;
  if (row.kind === 'comment' || fields.length < 2 || !(isPadded || isAsWide)) return [];
  const filled = fields.findLastIndex(({ text }) => text !== '') + 1;
  // A lone qualifier closes a note of several lines. The delimiters before it are inside that note.
  const endsNote = old.qualifier !== null && line.split(old.qualifier).length % 2 === 0;
  const textOf = (field: WrittenField): string =>
    (old.qualifier === null ? field : redelimited(field, old, { ...old, delimiter }, row)).text;
  const text = endsNote
    ? line.slice(0, line.length - (fields.length - filled) * old.delimiter.length) +
      delimiter.repeat(fields.length - filled)
    : fields.map(textOf).join(delimiter);
  return [{ start: row.start, end: row.end, text, meaning: '' }];
}

/** The lines in no block, from the block before this one to the block after it. */
function linesAround(document: BlockDocument, { index, start, end }: DocumentBlock): DocumentRow[] {
  const blocks = document.blocks();
  const rows = [...document.rows(blocks[index - 1]?.end ?? 0, start), ...document.rows(end, blocks[index + 1]?.start)];
  return rows.filter((row) => !row.block);
}

function checkDelimiter({ delimiter, qualifier, recordDelimiter, escape }: Dialect): void {
  if (delimiter === '') throw new Refusal('The delimiter must not be empty.');
  const reserved: [string | null, string][] = [
    ['\n', 'a line end'],
    ['\r', 'a line end'],
    [qualifier, 'the quote character'],
    [recordDelimiter, 'the record delimiter'],
    [escape === 'backslash' ? '\\' : null, 'a backslash, which escapes characters in this block'],
  ];
  const clash = reserved.find(([text]) => text !== null && delimiter.includes(text));
  if (clash) throw new Refusal(`The delimiter must not hold ${clash[1]}.`);
}

function redelimited(field: WrittenField, old: Dialect, dialect: Dialect, row: DocumentRow): WrittenField {
  const { text, value, qualified } = field;
  const { delimiter, escape } = dialect;
  // A backslash before the old delimiter is an escape no longer, and one before the new would become one.
  if (escape === 'backslash' && text.includes('\\'))
    return inPlaceOf(field, newField(value, dialect, row, qualified), old);
  const holdsDelimiter = (part: string): boolean => (part + delimiter).indexOf(delimiter) < part.length;
  if (!holdsDelimiter(text) || (qualified && delimiter.trim() !== '')) return field;
  if (!qualified && !holdsDelimiter(value)) return { ...field, text: text.trim() };
  const written = newField(value, dialect, row, true);
  return delimiter.trim() === '' ? written : inPlaceOf(field, written, old);
}

/** A first line such as `sep=;` names the delimiter for spreadsheets. */
function changeSeparatorLine(
  document: BlockDocument,
  blocks: readonly DocumentBlock[],
  delimiter: string,
): RowChange[] {
  const row = document.cellAt(0)?.row ?? document.cellAt(1)?.row;
  if (!row || row.fields.length > 0 || blocks[0]?.index !== 0) return [];
  const found = /^("?sep=)(.+?)("?)$/i.exec(document.text.slice(row.start, row.end));
  if (found?.[2] !== dialectOf(blocks[0]).delimiter) return [];
  return [{ start: row.start, end: row.end, text: found[1] + delimiter + found[3], meaning: '' }];
}
