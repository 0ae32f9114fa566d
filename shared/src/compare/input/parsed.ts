import { blockName, type Block } from '../../model/block';
import { BlockRecord, scanText, sourceOf } from '../../library/record';
import type { ParsedBlock, ParsedDocument, ParsedLine } from '../../library/parsed-document';
import { resolveLimits } from '../../syntax/limits';
import { ParsedRecords } from './parsed-records';
import { startBlock, type Side, type TextLine } from './side';

/** Takes a document as it is now, with the caller's edits and choice of columns, and not as its text was. */
export function sideOfDocument(document: ParsedDocument): Side {
  const store = new ParsedRecords(
    document.blocks.reduce((sum, { records, lines }) => sum + records.length + lines.length, 0),
  );
  const side: Side = { store, blocks: [], texts: [] };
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
      if (line.kind === 'names') {
        store.add({ values: scanText(line.text, parsed.dialect, resolveLimits()).values(), line: line.line });
      }
      addText(owner.texts, line, side.blocks.length);
    }
    owner.first = store.count;
    for (let at = 0; at < parsed.records.length; at++) store.add(parsed.records[at]);
    owner.end = store.count;
  }
  return side;
}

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
