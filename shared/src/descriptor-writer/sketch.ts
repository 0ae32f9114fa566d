import type { BlockEntry, RecordTypeEntry } from '../model/descriptor';
import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { fitsWidth } from '../problems/record-checks';
import { DEFAULT_DIALECT, type DialectOptions } from '../syntax/dialect';
import type { Place } from './anchors';
import { linesOf } from './outline';
import { literal } from './patterns';

export const LONGEST_TEXT = 500;

/** All that a descriptor must say of a detected block, apart from its boundaries. */
export interface Sketch {
  readonly place: Place;
  readonly hasBlankLines: boolean;
  readonly entry: BlockEntry;
  /** The descriptor's entry that it comes from, if any. */
  readonly entryIndex?: number;
}

export function placeOf(document: BlockDocument, found: DocumentBlock): Place {
  const { name, hasColumnNames, shape } = found.block;
  const hasTitle = found.titleStart !== undefined;
  return { ...linesOf(document, found), name, hasTitle, hasNames: hasColumnNames, delimiter: shape.dialect.delimiter };
}

export function sketchBlock(document: BlockDocument, found: DocumentBlock): Sketch {
  const { kind, hasColumnNames, shape } = found.block;
  const { width, dialect } = shape;
  const place = placeOf(document, found);
  const textOf = (row: DocumentRow): string =>
    document.text.slice(row.start, Math.min(row.end, row.start + LONGEST_TEXT));
  const names: DocumentRow[] = [];
  const texts = new Set<string>();
  let comment: string | undefined;
  let hasBlankLines = false;
  let hasShortRecords = false;
  for (const row of document.rows((found.names ?? found.records ?? found).start, found.end)) {
    if (row.kind === 'names') names.push(row);
    if (row.kind === 'blank') hasBlankLines = true;
    if (row.kind === 'comment') comment ??= /^(?:# |\/\/|\* |.)/.exec(textOf(row))?.[0];
    if (row.kind === 'text' || (row.kind === 'comment' && !textOf(row).startsWith(comment ?? '')))
      texts.add(textOf(row));
    if (row.kind === 'record' && width && !hasShortRecords && row.fields.length < width.expected && !row.isBroken) {
      // Detection lets the totals of a section be short, without calling the whole block ragged.
      hasShortRecords =
        !fitsWidth(row.fields.length, width, () => 0) && document.problems({ within: row, limit: 0 }).total === 0;
    }
  }
  const prefix = names.length > 0 ? document.text.slice(names[0].start, names[0].fields[0].start).trim() : '';
  const own = Object.entries(dialect).filter(
    ([key, value]) =>
      key === 'delimiter' || JSON.stringify(value) !== JSON.stringify(DEFAULT_DIALECT[key as keyof DialectOptions]),
  );
  const entry: BlockEntry = {
    headerSize: place.hasTitle ? place.first - place.start - 1 || undefined : undefined,
    kind: kind === 'table' ? undefined : kind,
    hasColumnNames: hasColumnNames || undefined,
    columnNameRows: names.length > 1 ? names.length : undefined,
    columnNamesPrefix: prefix || undefined,
    ragged:
      width?.ragged ||
      hasShortRecords ||
      (kind === 'table' && !width && !shape.recordTypes && !hasColumnNames) ||
      undefined,
    textLines: textLinesPattern([...texts], dialect.delimiter),
    dialect: { ...Object.fromEntries(own), ...(comment === undefined ? {} : { comment }) },
    recordTypes: shape.recordTypes && { column: shape.recordTypes.column + 1, types: recordTypesOf(document, found) },
  };
  return { place, hasBlankLines, entry, entryIndex: found.block.entryIndex };
}

/** @param isExact Other lines without a delimiter are records, so each text gets a pattern of its own. */
export function textLinesPattern(texts: readonly string[], delimiter: string, isExact = false): string | undefined {
  const unsplit = `[^${literal(delimiter)}]+`;
  const alike = (text: string): string =>
    literal(text).replace(/\d+/g, '\\d+') + (text.length >= LONGEST_TEXT ? '.*' : '');
  const patterns = new Set(texts.map((text) => (isExact || text.includes(delimiter) ? alike(text) : unsplit)));
  return patterns.size === 0 ? undefined : [...patterns].join('|');
}

/** Detection knows the types of the first records only, and a descriptor must list them all. */
function recordTypesOf(document: BlockDocument, found: DocumentBlock): Record<string, RecordTypeEntry> {
  const widths = new Map<string, Set<number>>();
  for (const { recordType, fields } of document.rows(found.start, found.end)) {
    if (recordType !== undefined) widths.set(recordType, (widths.get(recordType) ?? new Set()).add(fields.length));
  }
  const known = found.block.shape.recordTypes?.types;
  const widthOf = (type: string, seen: Set<number>): number | undefined =>
    known?.get(type)?.width?.expected ?? (seen.size === 1 ? [...seen][0] : undefined);
  return Object.fromEntries([...widths].map(([type, seen]) => [type, { width: widthOf(type, seen) }]));
}
