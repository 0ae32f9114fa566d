import { PlainRow } from '../document/plain-row';
import type { BlockDocument } from '../document/block-document';
import { mainNamesAmong, type DocumentBlock, type DocumentRow } from '../document/rows';
import { peekRecord } from '../layout/peek';
import { isFiller } from '../syntax/characters';
import type { Dialect } from '../syntax/dialect';
import { writeField } from '../syntax/field-writer';
import { trimPadding, type Fault } from '../syntax/fields';
import { Input } from '../syntax/input';
import { resolveLimits } from '../syntax/limits';
import type { TextChange } from '../document/changes';
import { Refusal } from './refusal';

/** A field's text, with its qualifiers and padding, and what it stands for. */
export interface WrittenField {
  readonly text: string;
  readonly value: string;
  readonly qualified: boolean;
}

/** Replaces all fields of a row, or all of a row that has none. */
export interface RowChange extends TextChange {
  /** What the row must read as afterwards, from `meaningOf`. */
  readonly meaning: string;
}

/** What an edit makes of the values, or of the fields' texts, of a plain record. */
export type Rearrange = (items: readonly string[]) => readonly string[];

/**
 * What a plain record must read as, without a copy of its values. They are those that the row has now, rearranged; or,
 * where the text is `moved` here from another plain record of the block, that record's.
 */
export type PlainMeaning = { readonly rearrange: Rearrange } | { readonly moved: true };

export interface AnyRowChange extends TextChange {
  readonly meaning: RowChange['meaning'] | PlainMeaning;
}

export const SAME_VALUES: PlainMeaning = { rearrange: (items) => items };

/** A record's text as it reads by itself. */
export interface LineReading {
  readonly fields: WrittenField[];
  /** The first fault that leaves its fields in doubt. */
  readonly fault: Fault | undefined;
}

export const EMPTY_FIELD: WrittenField = { text: '', value: '', qualified: false };

/** The rows of names and the records. One whose fields are in doubt makes it refuse. */
export function* soundRowsOf(document: BlockDocument, block: DocumentBlock): Generator<DocumentRow> {
  for (const row of document.quickRowsOf(block)) if (isQuick(row) || row.fields.length > 0) yield checkSound(row);
}

/** Whether an edit may take the fast path for `row`. That does not tell a null from a value. */
export function isQuick(row: DocumentRow | undefined): row is PlainRow {
  return row instanceof PlainRow && dialectOf(row.block).nullValues.length === 0;
}

export function checkSound(row: DocumentRow): DocumentRow {
  if (!row.isBroken) return row;
  throw new Refusal(`Line ${row.line} has a broken quote, so it is unclear where its fields end. Fix that first.`);
}

export function namesRowsOf(document: BlockDocument, { names }: DocumentBlock): DocumentRow[] {
  return names ? [...document.rows(names.start, names.end)].filter((row) => row.kind === 'names') : [];
}

/** Of several rows of names, the one that does not hold groups or units. */
export function mainNamesRowOf(document: BlockDocument, block: DocumentBlock): DocumentRow | undefined {
  return mainNamesAmong(namesRowsOf(document, block));
}

export function valuesOf(fields: readonly { readonly value: string }[]): { values: string[] } {
  return { values: fields.map(({ value }) => value) };
}

export function textOf(document: BlockDocument, row: DocumentRow): string {
  return row instanceof PlainRow ? row.text : document.text.slice(row.start, row.end);
}

export function writtenFields(document: BlockDocument, row: DocumentRow): WrittenField[] {
  const text = textOf(document, row);
  return row.fields.map(({ start, end, value, qualified }) => ({
    text: text.slice(start - row.start, end - row.start),
    value,
    qualified,
  }));
}

export function readLine(text: string, dialect: Dialect): LineReading {
  const input = new Input(resolveLimits());
  // A NUL that ends the line is not the filler of a file.
  input.setWindow(isFiller(text.charCodeAt(text.length - 1)) ? `${text}\n` : text, 0, true);
  const { values, starts, ends, fault, isBroken } = peekRecord(input, dialect, 0);
  const fields = values.map((value, at) => {
    const own = text.slice(starts[at], ends[at]);
    return { text: own, value, qualified: (dialect.trim ? trimPadding(own) : own)[0] === dialect.qualifier };
  });
  return { fields, fault: isBroken ? fault : undefined };
}

/** The values, and which of them are null, as one string: a large block has too many to keep them as lists. */
export function meaningOf(fields: readonly Omit<WrittenField, 'text'>[], dialect: Dialect): string {
  return JSON.stringify(fields.map((field) => (isNull(field, dialect) ? [field.value] : field.value)));
}

export function isNull({ value, qualified }: Omit<WrittenField, 'text'>, dialect: Dialect): boolean {
  return !qualified && dialect.nullValues.includes(value);
}

/** A field for `value`, which is to stand in `row`. */
export function newField(value: string, dialect: Dialect, row: DocumentRow, alwaysQualify = false): WrittenField {
  const text = writeField(value, dialect, alwaysQualify);
  if (text !== undefined) return { text, value, qualified: text[0] === dialect.qualifier };
  throw new Refusal(`A value on line ${row.line} would need quotes, but this block has no quote character.`);
}

/** `field` with the padding that `old` has. */
export function inPlaceOf(old: WrittenField, field: WrittenField, dialect: Dialect): WrittenField {
  if (!dialect.trim) return field;
  const bare = trimPadding(old.text);
  const start = bare === '' ? Math.min(1, old.text.length) : old.text.indexOf(bare);
  return { ...field, text: old.text.slice(0, start) + field.text + old.text.slice(start + bare.length) };
}

/** The change that gives `row` these fields, in a list that is empty where it has them already. */
export function changeRow(
  document: BlockDocument,
  row: DocumentRow,
  fields: readonly WrittenField[],
  dialect: Dialect,
): RowChange[] {
  const [{ start }] = row.fields;
  const texts = fields.map((field) => field.text);
  const old = textOf(document, row).slice(start - row.start);
  const comment = dialect.comment ?? (row.block?.block.shape.detected ? '#' : null);
  const becomesComment = comment !== null && start === row.start && texts[0]?.startsWith(comment);
  if (becomesComment && !old.startsWith(comment) && dialect.qualifier !== null) {
    texts[0] = inPlaceOf(fields[0], newField(fields[0].value, dialect, row, true), dialect).text;
  }
  const text = texts.join(dialect.delimiter);
  return text === old ? [] : [{ start, end: row.end, text, meaning: meaningOf(fields, dialect) }];
}

/** Adds the change that gives `row` this text. It returns false where `changeRow` must see to the row. */
export function changeQuickly(changes: AnyRowChange[], row: PlainRow, text: string, meaning: PlainMeaning): boolean {
  if (text.startsWith(dialectOf(row.block).comment ?? '#')) return false;
  if (text !== row.text) changes.push({ start: row.start, end: row.end, text, meaning });
  return true;
}

/** `fields` with empty ones added, up to `count`. */
export function filledTo(fields: readonly WrittenField[], count: number): WrittenField[] {
  return Array.from({ length: Math.max(count, fields.length) }, (_, at) => fields[at] ?? EMPTY_FIELD);
}

export function dialectOf(block: DocumentBlock): Dialect {
  return block.block.shape.dialect;
}
