import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow, Span } from '../document/rows';
import { escapeRegExp } from '../syntax/characters';
import type { Dialect } from '../syntax/dialect';
import { needsQualifier } from '../syntax/field-writer';
import { literally, replacingDelimiter } from './follow-boundaries';
import { Refusal } from './refusal';
import { settle, type EditResult, type Source } from './rewrite';
import { blocksIn } from './target';
import {
  changeRow,
  checkSound,
  dialectOf,
  inPlaceOf,
  isNull,
  newField,
  rowsOf,
  soundRowsOf,
  writtenFields,
  type RowChange,
  type WrittenField,
} from './written-rows';

/** Which fields have qualifiers: those that need them, those that are not numbers, or all. */
export const QUOTINGS = ['minimal', 'text', 'all'] as const;
export type Quoting = (typeof QUOTINGS)[number];

const NUMBER = /^ *[-+]?(?:0|[1-9]\d*)(?:[.,]\d+)?(?:e[-+]?\d+)? *$/i;

/** Fields keep their text, and gain qualifiers only where they hold the new delimiter. */
export function changeDelimiter(source: Source, selection: Span, delimiter: string): EditResult {
  const { document } = source;
  const blocks = blocksIn(document, selection).filter((block) => dialectOf(block).delimiter !== delimiter);
  const changes = changeSeparatorLine(document, blocks, delimiter);
  for (const block of blocks) {
    const old = dialectOf(block);
    const dialect = { ...old, delimiter };
    checkDelimiter(dialect);
    for (const row of rowsOf(document, block)) {
      if (row.fields.length > 0) {
        const fields = writtenFields(document, checkSound(row)).map((field) => redelimited(field, old, dialect, row));
        changes.push(...changeRow(document, row, fields, dialect));
      } else if (row.kind === 'blank') {
        // A spreadsheet's blank row is made of delimiters, and the old ones would now be a value.
        const line = document.text.slice(row.start, row.end);
        const text = line.split(old.delimiter).join(delimiter);
        if (text !== line) changes.push({ start: row.start, end: row.end, text, meaning: '' });
      }
    }
  }
  return settle(source, {
    blocks,
    changes: changes.sort((left, right) => left.start - right.start),
    dialect: { delimiter },
    rephrase: (pattern, block) => [
      replacingDelimiter(pattern, dialectOf(block).delimiter, literally(delimiter), escapeRegExp(delimiter)),
    ],
  });
}

/** Nulls and a spreadsheet's padding stay bare, because qualifiers would make values of them. */
export function changeQuoting(source: Source, selection: Span, quoting: Quoting): EditResult {
  const { document } = source;
  const blocks = blocksIn(document, selection);
  const changes: RowChange[] = [];
  for (const block of blocks) {
    const dialect = dialectOf(block);
    const { columns, recordTypes } = block.block;
    if (dialect.qualifier === null && quoting !== 'minimal') throw new Refusal('This block has no quote character.');
    for (const row of soundRowsOf(document, block)) {
      const old = writtenFields(document, row);
      const width = Math.max(recordTypes ? 0 : columns.length, old.findLastIndex(({ text }) => text !== '') + 1);
      const fields = old.map((field, at) => {
        const { value, qualified } = field;
        if (at >= width || isNull(field, dialect)) return field;
        const isText = value !== '' && (row.kind === 'names' || !NUMBER.test(value));
        const isWanted = quoting === 'all' || (quoting === 'text' && isText);
        // Bare spaces would pass for padding, and a bare empty record for an empty line.
        const isNeeded = needsQualifier(value, { ...dialect, trim: true }) || (old.length === 1 && value === '');
        if (isWanted ? qualified : !qualified || isNeeded) return field;
        return inPlaceOf(field, newField(value, dialect, row, isWanted), dialect);
      });
      changes.push(...changeRow(document, row, fields, dialect));
    }
  }
  const rephrase = (pattern: string, block: DocumentBlock): string[] => {
    const { delimiter, qualifier } = dialectOf(block);
    const mark = `${literally(qualifier ?? '"')}?`;
    const bare = replacingDelimiter(pattern, qualifier ?? '"', '');
    return [mark + replacingDelimiter(bare, delimiter, mark + literally(delimiter) + mark) + mark];
  };
  return settle(source, { blocks, changes, rephrase });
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
