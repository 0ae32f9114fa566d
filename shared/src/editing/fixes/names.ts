import type { DocumentRow } from '../../document/rows';
import { findColumn } from '../../model/columns';
import { quote } from '../../messages/quote';
import { spareName } from '../columns';
import { dialectOf, filledTo, mainNamesRowOf, newField, writtenFields, type WrittenField } from '../written-rows';
import { isLongRecord, type Faulty, type Fix, type Mend } from './fix';

/** Names the columns that the records have and the names lack, or adds those that the descriptor expects. */
export const addNames: Fix = {
  mends(faulty) {
    const { document, block, row, finding } = faulty;
    const isOnNames = finding.code === 'column-count' && finding.detail === 'names';
    if (!isOnNames && !isLongRecord(faulty) && finding.code !== 'missing-column') return [];
    const namesRow = mainNamesRowOf(document, block);
    if (!namesRow || namesRow.isBroken || block.block.recordTypes) return [];
    const named = namesRow.fields.findLastIndex(({ value }) => value.trim() !== '') + 1;
    const expected = expectedNames(faulty);
    if (finding.code === 'missing-column') {
      return expected.length > 0 ? [addColumns(faulty, namesRow, named, expected)] : [];
    }
    const width = isOnNames ? Number(finding.expected) : commonWidth(faulty);
    const start = isOnNames ? named : namesRow.fields.length;
    if (width <= start) return [];
    const names = Array.from(
      { length: width - start },
      (_, at) => expected[at] ?? spareName(block.block.columns, start + at),
    );
    const rename = (fields: WrittenField[], other: DocumentRow): WrittenField[] =>
      other.start === namesRow.start ? withNames(faulty, fields, other, start, names) : fields;
    const title = `Add the missing column ${names.length === 1 ? 'name' : 'names'} ${listed(names)}`;
    return [{ title, fields: rename(writtenFields(document, row), row), others: rename }];
  },
};

/** The names go to the unnamed columns at the end first, and the records grow only by those that are left. */
function addColumns(faulty: Faulty, namesRow: DocumentRow, start: number, names: readonly string[]): Mend {
  const width = start + names.length;
  const oldWidth = faulty.block.block.shape.width?.expected ?? 0;
  const grow = (fields: WrittenField[], row: DocumentRow): WrittenField[] => {
    if (row.start === namesRow.start) return withNames(faulty, fields, row, start, names);
    return fields.length >= Math.min(start, oldWidth) ? filledTo(fields, width) : fields;
  };
  return {
    title: `Add the missing ${names.length === 1 ? 'column' : 'columns'} ${listed(names)}`,
    fields: grow(writtenFields(faulty.document, faulty.row), faulty.row),
    others: grow,
  };
}

/** Only empty fields stand from `start` on, so nothing is overwritten. */
function withNames(
  { block }: Faulty,
  fields: WrittenField[],
  row: DocumentRow,
  start: number,
  names: readonly string[],
): WrittenField[] {
  const isQualified = start > 0 && fields.slice(0, start).every(({ qualified }) => qualified);
  const added = names.map((name) => newField(name, dialectOf(block), row, isQualified));
  return filledTo(fields, start).toSpliced(start, names.length, ...added);
}

/** The names in the descriptor that the block lacks. */
function expectedNames({ document, block: { block } }: Faulty): string[] {
  const { columns = [], key = [] } = document.descriptor.blocks?.[block.entryIndex ?? -1] ?? {};
  const wanted = columns.filter(({ index, ignore, required }) => index === undefined && !ignore && required !== false);
  const present = block.columns.map(({ name }) => name);
  const names = [...wanted.flatMap(({ name }) => name ?? []), ...key];
  return names.filter((name, at) => findColumn(present, name) < 0 && findColumn(names, name) === at);
}

/** Too few records for the problem to be put on the names: their width, if they all have it. Else 0. */
function commonWidth({ document, block, row }: Faulty): number {
  for (const other of document.rowsOf(block)) {
    if (other.kind === 'record' && other.fields.length !== row.fields.length) return 0;
  }
  return row.fields.length;
}

function listed(names: readonly string[]): string {
  return names.slice(0, 3).map(quote).join(', ') + (names.length > 3 ? ', …' : '');
}
