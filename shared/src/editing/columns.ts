import type { BlockDocument } from '../document/block-document';
import type { PlainRow } from '../document/plain-row';
import type { DocumentRow } from '../document/rows';
import type { Column } from '../model/block';
import type { Dialect } from '../syntax/dialect';
import { replacingText, type Rephrase } from './follow-boundaries';
import { brokenValue, isSecondHalf } from './broken-values';
import { followColumns, type ColumnChange } from './follow-columns';
import { padRows, type PlannedFields } from './padding';
import { Refusal, UnsteadyLayout } from './refusal';
import { firstAccepted, settle, type EditResult, type Source } from './rewrite';
import { hasColumnsOf, tableColumnAt, type ColumnTarget } from './target';
import {
  EMPTY_FIELD,
  changeQuickly,
  changeRow,
  checkSound,
  dialectOf,
  filledTo,
  inPlaceOf,
  isQuick,
  mainNamesRowOf,
  namesRowsOf,
  newField,
  valuesOf,
  writtenFields,
  type AnyRowChange,
  type WrittenField,
} from './written-rows';

interface ColumnEdit extends ColumnChange {
  /** The new fields of a row that has the target's columns. */
  edit(fields: WrittenField[], row: DocumentRow): WrittenField[];
  /** The same for the texts or the values of a plain record. `empty` is what a new field holds. */
  arrange?(items: readonly string[], empty: string): readonly string[];
  readonly leavesRecords?: boolean;
  /** The column that the cursor goes to. */
  readonly focus?: number;
  readonly rephrase?: Rephrase;
}

/** An empty `name` leaves the column without one. */
export function insertColumn(source: Source, offset: number, side: 'before' | 'after', name: string): EditResult {
  const { document } = source;
  const target = tableColumnAt(document, offset);
  const index = target.index + (side === 'after' ? 1 : 0);
  const dialect = dialectOf(target.block);
  const namesRow = mainRowOf(document, target);
  if (name !== '') checkNewName(document, target, name, -1);
  return editColumns(source, target, {
    placeOf: (at) => (at < index ? at : at + 1),
    named: name === '' ? undefined : { index, name },
    growth: 1,
    focus: index,
    edit(fields, row) {
      const isNamed = row.start === namesRow?.start && name !== '';
      // A short record that ends before the new column stays as it is.
      if (fields.length < index && !isNamed) return fields;
      const isAllQualified = dialect.qualifier !== null && fields.every((field) => field.qualified);
      const field =
        isNamed || isAllQualified ? newField(isNamed ? name : '', dialect, row, isAllQualified) : EMPTY_FIELD;
      return filledTo(fields, index).toSpliced(index, 0, field);
    },
    arrange: (items, empty) => (items.length < index ? items : items.toSpliced(index, 0, empty)),
  });
}

export function deleteColumn(source: Source, offset: number): EditResult {
  const target = tableColumnAt(source.document, offset);
  const { index } = target;
  if (index === 0 && widthOf(target) === 1) throw new Refusal('This is the only column of its block.');
  return editColumns(source, target, {
    placeOf: (at) => (at === index ? undefined : at < index ? at : at - 1),
    growth: index < target.columns.length ? -1 : 0,
    focus: index,
    edit: (fields) => fields.toSpliced(index, 1),
    arrange: (items) => items.filter((_, at) => at !== index),
  });
}

export function moveColumn(source: Source, offset: number, direction: 'left' | 'right'): EditResult {
  const target = tableColumnAt(source.document, offset);
  const other = target.index + (direction === 'left' ? -1 : 1);
  if (other < 0) throw new Refusal('This is the first column already.');
  if (target.index >= widthOf(target)) throw new Refusal('This field lies beyond the last column.');
  if (other >= widthOf(target)) throw new Refusal('This is the last column already.');
  const left = Math.min(target.index, other);
  const swap = <Item>(items: readonly Item[], empty: Item): Item[] =>
    items.length <= left ? [...items] : items.toSpliced(left, 2, items[left + 1] ?? empty, items[left]);
  return editColumns(source, target, {
    placeOf: (at) => (at === left ? left + 1 : at === left + 1 ? left : at),
    growth: 0,
    focus: other,
    edit: (fields) => swap(fields, EMPTY_FIELD),
    arrange: (items) => swap(items, ''),
  });
}

/** The name that renaming at `offset` would replace. */
export function nameToRename(document: BlockDocument, offset: number): string {
  const target = tableColumnAt(document, offset);
  const row = rowToRename(document, target);
  const { name = '', entry } = target.columns[target.index] ?? {};
  const isAlias = entry?.index !== undefined && entry.name !== undefined && row?.start !== target.row.start;
  return row && !isAlias ? (row.fields[target.index]?.value ?? '') : name;
}

/** In one of several rows of names, it renames what stands in that row: a group, say, or a unit. */
export function renameColumn(source: Source, offset: number, name: string): EditResult {
  const { document } = source;
  const target = tableColumnAt(document, offset);
  const { index, block } = target;
  const namesRow = rowToRename(document, target);
  const isMain = namesRow?.start === mainRowOf(document, target)?.start;
  if (name.trim() === '') throw new Refusal('A column name must not be empty.');
  if (isMain) checkNewName(document, target, name, index);
  return editColumns(source, target, {
    placeOf: (at) => at,
    named: isMain ? { index, name } : undefined,
    growth: 0,
    leavesRecords: true,
    rephrase: (pattern) => replacingText(pattern, namesRow?.fields[index]?.value ?? '', name),
    edit(fields, row) {
      if (row.start !== namesRow?.start) return fields;
      const old = fields[index] ?? EMPTY_FIELD;
      const field = inPlaceOf(old, newField(name, dialectOf(block), row, old.qualified), dialectOf(block));
      return filledTo(fields, index + 1).with(index, field);
    },
  });
}

function editColumns(source: Source, target: ColumnTarget, change: ColumnEdit): EditResult {
  const { document } = source;
  const { block } = target;
  const dialect = dialectOf(block);
  const typeColumn = block.block.recordTypes?.column;
  if (typeColumn !== undefined && change.placeOf(typeColumn) !== typeColumn) {
    throw new Refusal(`Column ${typeColumn + 1} tells the record types apart, so it must stay where it is.`);
  }
  const isEdited = (row: DocumentRow): boolean =>
    hasColumnsOf(target, row) && !(change.leavesRecords && row.kind === 'record');
  const isSpaced = dialect.trim && hasSpaceAfterDelimiters(writtenFields(document, target.row));
  const plan: PlannedFields = (row) => {
    const fields = writtenFields(document, checkSound(row));
    if (!isEdited(row)) return fields;
    if (!isSpaced || !hasSpaceAfterDelimiters(fields)) return change.edit(fields, row);
    // The space belongs to the delimiter, so it stays with it.
    const bare = fields.map((field, at) => (at > 0 ? { ...field, text: field.text.slice(1) } : field));
    return change.edit(bare, row).map((field, at) => (at > 0 ? { ...field, text: ` ${field.text}` } : field));
  };
  const namesRows = namesRowsOf(document, block).filter(isEdited);
  const names = namesRows
    .map((row) => valuesOf(plan(row)))
    .filter(({ values }) => !dialect.skipEmptyRecords || values.some((value) => value.trim() !== ''));
  const finish = (changes: AnyRowChange[]): EditResult =>
    settle(source, {
      blocks: [block],
      changes,
      describe: (draft) => followColumns(document, draft, target, change, names),
      rephrase: change.rephrase,
      focus: change.focus === undefined ? undefined : { row: target.row, field: change.focus },
    });
  const changes: AnyRowChange[] = [];
  const editQuickly = quickEdit(changes, dialect, change);
  let above: DocumentRow | undefined;
  for (const row of change.leavesRecords ? namesRows : document.quickRowsOf(block)) {
    if (!isQuick(row) || !editQuickly?.(row)) {
      if (isSecondHalf(row, above) && partsHalves(change, row, above)) throw brokenValue(row);
      if (isEdited(row)) changes.push(...changeRow(document, row, plan(row), dialect));
    }
    above = row;
  }
  if (!dialect.trim || !block.block.shape.detected) return finish(changes);
  // Padding is detected by its look. Where the edit spoils that, only padding anew keeps the values.
  const repadded = (isRoomy: boolean) => () => finish(padRows(document, block, isRoomy, plan));
  return firstAccepted(() => finish(changes), repadded(false), repadded(true));
}

/** The fast path. It adds a row's change to `changes`, or returns false. */
function quickEdit(
  changes: AnyRowChange[],
  { delimiter, qualifier, trim }: Dialect,
  { arrange }: ColumnEdit,
): ((row: PlainRow) => boolean) | undefined {
  if (!arrange || trim) return undefined;
  const meaning = { rearrange: (values: readonly string[]) => arrange(values, '') };
  const isQualified = (text: string): boolean => text !== '' && text[0] === qualifier;
  return (row) => {
    const { texts } = row;
    const empty = texts.every(isQualified) ? `${qualifier}${qualifier}` : '';
    return changeQuickly(changes, row, arrange(texts, empty).join(delimiter), meaning);
  };
}

/** The second half stands in the first column, so it stays whole only while that does, and its own column does too. */
function partsHalves({ placeOf }: ColumnEdit, second: DocumentRow, first: DocumentRow | undefined): boolean {
  const last = (first?.fields.length ?? 0) - 1;
  const place = placeOf(last) ?? -1;
  const staysLast = place >= 0 && place > (placeOf(last - 1) ?? -1) && (placeOf(last + 1) ?? Infinity) === place + 1;
  return second.fields.length > 1 || placeOf(0) !== 0 || !staysLast;
}

function hasSpaceAfterDelimiters(fields: readonly WrittenField[]): boolean {
  return fields.length > 1 && fields.every(({ text }, at) => at === 0 || text.startsWith(' '));
}

function checkNewName(document: BlockDocument, target: ColumnTarget, name: string, own: number): void {
  const taken = target.columns.findIndex((column, at) => at !== own && column.name.trim() === name.trim());
  if (taken >= 0) throw new Refusal(`Column ${taken + 1} has this name already.`);
  if (mainRowOf(document, target) || document.descriptor.blocks?.length) return;
  throw new UnsteadyLayout('this block has no line of column names to write the name in', [target.block.index], true);
}

function rowToRename(document: BlockDocument, target: ColumnTarget): DocumentRow | undefined {
  return target.row.kind === 'names' ? target.row : mainRowOf(document, target);
}

/** The row that names the target's columns, if the text has one. */
function mainRowOf(document: BlockDocument, { block, columns }: ColumnTarget): DocumentRow | undefined {
  return columns === block.block.columns ? mainNamesRowOf(document, block) : undefined;
}

/** Where the block does not fix the number of columns, the row at the cursor does. */
export function widthOf({ columns, row, block }: ColumnTarget): number {
  const isFixed =
    columns.length > 0 && (block.block.recordTypes !== undefined || block.block.shape.width !== undefined);
  return isFixed ? columns.length : Math.max(columns.length, row.fields.length);
}

/** A name for the column at `index` that none of `columns` has. */
export function spareName(columns: readonly Column[], index: number): string {
  let name = `Column ${index + 1}`;
  while (columns.some((column) => column.name === name)) name += '_';
  return name;
}
