import { blockName, type Block } from '../../layout/block';
import { BlockRecord, fieldsOf, scanText, sourceOf } from '../../library/record';
import type { ParsedBlock, ParsedDocument, ParsedLine } from '../../library/types';
import { Fields, QUALIFIED } from '../../syntax/fields';
import { resolveLimits } from '../../syntax/limits';
import { RecordStore } from './record-store';
import { startBlock, type Side, type TextLine } from './side';

/** Takes a document as it is now, with the caller's edits and choice of columns, and not as its text was. */
export function sideOfDocument(document: ParsedDocument): Side {
  const side: Side = { store: new RecordStore(), blocks: [], texts: [] };
  const { store } = side;
  const overLong = new Set(document.problems.flatMap(({ code, line }) => (code === 'limit' ? line : [])));
  const addText = (texts: TextLine[], { kind, line, text }: ParsedLine, blocksBefore: number): void => {
    if (kind !== 'blank' && kind !== 'names')
      texts.push({ kind, line, text, blocksBefore, isData: overLong.has(line) });
  };
  for (const line of document.lines) addText(side.texts, line, line.position);
  for (const parsed of document.blocks) {
    const owner = startBlock(side, blockOf(parsed), parsed.index);
    owner.line = Math.min(parsed.lines.find(({ kind }) => kind !== 'blank')?.line ?? Infinity, parsed.firstLine);
    for (const line of parsed.lines) {
      if (line.kind === 'names') store.add(scanText(line.text, parsed.dialect, resolveLimits()), line.line, 0);
      addText(owner.texts, line, side.blocks.length);
    }
    owner.first = store.count;
    const fields = new Fields();
    fields.dialect = { ...parsed.dialect, delimiter: UNIT_SEPARATOR };
    for (const record of parsed.records) store.add(fill(fields, record), record.line, 0);
    owner.end = store.count;
  }
  return side;
}

const UNIT_SEPARATOR = '\u001f';

function blockOf(parsed: ParsedBlock): Block {
  const { name, index, kind, hasColumnNames, columns, columnDetails, recordTypes, dialect, key } = parsed;
  const [first] = parsed.records;
  const width = first instanceof BlockRecord ? sourceOf(first).layout.view.block.shape.width : undefined;
  const detailsOf = (column: string, at: number): Block['columns'][number] | undefined =>
    columnDetails[at]?.name === column ? columnDetails[at] : columnDetails.find((known) => known.name === column);
  const types = [...(recordTypes?.types ?? [])].map(
    ([code, type]) => [code, { ...type, columns: type.columnDetails }] as const,
  );
  return {
    name: name === blockName({ name: undefined }, index) ? undefined : name,
    kind,
    hasColumnNames,
    columns:
      columns.length === 0
        ? columnDetails
        : columns.map((column, at) => detailsOf(column, at) ?? { name: column, notes: [] }),
    recordTypes:
      recordTypes && recordTypes.column >= 0 ? { column: recordTypes.column, types: new Map(types) } : undefined,
    shape: { dialect, key, width, detected: false, checked: [] },
  };
}

/** Writes the values one after the other. They need no escapes, since their offsets are kept. */
function fill(fields: Fields, record: BlockRecord): Fields {
  const { starts, flags } = fields;
  const { nullValues } = fields.dialect;
  const { values } = record;
  const texts =
    nullValues.length === 0
      ? values
      : values.map((value, at) =>
          value === null ? nullSpelling(record, at, nullValues) : nullValues.includes(value) ? `"${value}"` : value,
        );
  let start = 0;
  fields.count = Math.max(1, values.length);
  for (let at = 0; at < fields.count; at++) {
    starts[at] = start;
    flags[at] = values[at] !== null && texts[at] !== values[at] ? QUALIFIED : 0;
    start += String(texts[at] ?? '').length + 1;
  }
  fields.text = texts.join(UNIT_SEPARATOR);
  fields.end = start - 1;
  return fields;
}

function nullSpelling(record: BlockRecord, at: number, spellings: readonly string[]): string {
  if (spellings.length === 1 || !(record instanceof BlockRecord)) return spellings[0];
  const [fields, field] = [fieldsOf(record), sourceOf(record).layout.fieldOf(at)];
  return field >= 0 && field < fields.count && fields.valueOrNull(field) === null ? fields.value(field) : spellings[0];
}
