// What a user says of a layout that is wrong, and the blocks that follow from it. Lines count from 1.
import type { BlockEntry } from '../model/descriptor';
import type { Drawing } from './redraw';
import { refusal } from './rewrite-entries';
import { textLinesPattern, type Sketch } from './sketch';

export const LINE_CORRECTIONS = ['record', 'names', 'units', 'note', 'newTable', 'join', 'ragged'] as const;

export type Correction =
  | { readonly kind: 'block' | 'keys'; readonly firstLine: number; readonly lastLine: number }
  | { readonly kind: (typeof LINE_CORRECTIONS)[number]; readonly line: number }
  | { readonly kind: 'delimiter'; readonly line: number; readonly delimiter: string };

const NO_NAMES: BlockEntry = { hasColumnNames: false, columnNameRows: undefined, columnNamesPrefix: undefined };

/** A block that the correction does not touch is the same object as before. It throws where the correction makes no sense. */
export function correctedBlocks(drawing: Drawing, correction: Exclude<Correction, { kind: 'delimiter' }>): Sketch[] {
  if (!('line' in correction)) {
    const { kind, firstLine, lastLine } = correction;
    return kind === 'keys' ? asKeys(drawing, firstLine, lastLine) : asBlock(drawing, firstLine, lastLine);
  }
  const { kind, line } = correction;
  if (drawing.isBlank(line) && kind !== 'ragged') throw refusal(`Line ${line} is empty.`);
  return {
    record: asRecord,
    names: asNames,
    units: asUnits,
    note: asNote,
    newTable: asNewTable,
    join: joined,
    ragged: asRagged,
  }[kind](drawing, line);
}

/** One line above the selection was only mistaken for the block's names. More than one is a block of its own. */
function asBlock(drawing: Drawing, first: number, last: number): Sketch[] {
  const old = drawing.at(first) ?? drawing.at(last);
  const sketch = drawing.sketch(first, last);
  if (old && first - old.place.first >= 2) return drawing.replacing(first, last, sketch);
  const own = { ...sketch, entryIndex: old?.entryIndex };
  return drawing.replacing(Math.min(first, old?.place.start ?? first), Math.max(last, old?.place.last ?? last), own);
}

function asKeys(drawing: Drawing, first: number, last: number): Sketch[] {
  const above = drawing.at(first - 1);
  if (above?.entry.kind)
    return drawing.replacing(
      above.place.first,
      last,
      drawing.moved(above, above.place.first, Math.max(last, above.place.last)),
    );
  const old = drawing.at(first);
  const sketch = drawing.sketch(first, last, { kind: 'properties' });
  if (old?.place.first !== first || old.place.last > last) return drawing.replacing(first, last, sketch);
  return drawing.replacing(first, last, drawing.inheriting(old, sketch));
}

function asRecord(drawing: Drawing, line: number): Sketch[] {
  const old = drawing.at(line);
  if (old && !old.entry.kind) {
    const { first, last } = old.place;
    const names = [...drawing.linesOfKind(first, line, 'names').keys()];
    if (names.includes(line))
      return changed(drawing, old, names.length > 1 ? { columnNameRows: names.length - 1 } : NO_NAMES);
    const texts = drawing.linesOfKind(first, last, 'text', 'comment');
    if (!texts.delete(line)) throw refusal(`Line ${line} is a record already.`);
    const dialect = { ...old.entry.dialect, comment: undefined };
    return changed(drawing, old, {
      dialect,
      textLines: textLinesPattern([...texts.values()], old.place.delimiter, true),
    });
  }
  const below = drawing.at(line + 1);
  if (below && !below.entry.kind && !below.place.hasNames)
    return drawing.replacing(line, below.place.last, drawing.moved(below, line, below.place.last));
  const above = drawing.tableAbove(line);
  const isNear = above && !drawing.sketches.some(({ place }) => place.first > above.place.last && place.last < line);
  if (above && isNear) return extended(drawing, above, line, line);
  const last = drawing.endFrom(line);
  const sketch = drawing.sketch(line, last, NO_NAMES);
  return drawing.replacing(line, last, old?.place.first === line ? drawing.inheriting(old, sketch) : sketch);
}

function asNames(drawing: Drawing, line: number): Sketch[] {
  const last = drawing.endFrom(line);
  const old = drawing.at(last);
  const sketch = drawing.sketch(line, last, { hasColumnNames: true });
  const rowsAbove =
    old && old.place.first < line ? drawing.linesOfKind(old.place.first, line - 1, 'names', 'record').size : 0;
  // One line above the new names was only mistaken for them. More than one is a block of its own.
  if (!old || rowsAbove >= 2 || (old.entry.kind && rowsAbove > 0)) return drawing.replacing(line, last, sketch);
  return drawing.replacing(Math.min(line, old.place.first), last, drawing.inheriting(old, sketch));
}

/** The line joins the rows of names that it is below or above, with all that stands between. */
function asUnits(drawing: Drawing, line: number): Sketch[] {
  const own = drawing.at(line);
  const old =
    own && !own.entry.kind ? own : drawing.sketches.find(({ place, entry }) => place.first > line && !entry.kind);
  if (!old) throw refusal(`Line ${line} is in no table, and above none.`);
  const { first, last } = old.place;
  const lastNames = Math.max(
    line,
    first - 1,
    ...drawing.linesOfKind(first, Math.min(last, first + 64), 'names').keys(),
  );
  const top = Math.min(first, line);
  const columnNameRows = drawing.linesOfKind(top, lastNames, 'names', 'record', 'text', 'title', 'header').size;
  return drawing.replacing(top, last, drawing.moved(old, top, last, { hasColumnNames: true, columnNameRows }));
}

function asNote(drawing: Drawing, line: number): Sketch[] {
  const old = drawing.at(line);
  if (!old) throw refusal(`Line ${line} is a note already.`);
  const { first, last, delimiter } = old.place;
  const names = drawing.linesOfKind(first, Math.min(last, first + 64), 'names');
  if (line === first && names.size > 1) {
    return drawing.replacing(
      first,
      last,
      drawing.moved(old, [...names.keys()][1], last, { columnNameRows: names.size - 1 }),
    );
  }
  if (line === first || line === last) return drawing.replacing(line, line);
  const texts = [
    ...drawing.linesOfKind(first, last, 'text').values(),
    ...drawing.linesOfKind(line, line, 'record', 'names').values(),
  ];
  return changed(drawing, old, {
    textLines: textLinesPattern(texts, delimiter, true),
    ...(names.has(line) && { columnNameRows: names.size - 1 }),
  });
}

function asNewTable(drawing: Drawing, line: number): Sketch[] {
  const last = drawing.endFrom(line);
  if (drawing.at(line)?.place.first === line && !drawing.at(line)?.entry.kind)
    throw refusal(`A table starts on line ${line} already.`);
  const sketch = drawing.sketch(line, last);
  return drawing.replacing(
    line,
    last,
    sketch.entry.kind ? drawing.sketch(line, last, { hasColumnNames: true }) : sketch,
  );
}

function joined(drawing: Drawing, line: number): Sketch[] {
  const last = drawing.endFrom(line);
  const first = Math.min(line, drawing.at(last)?.place.first ?? line);
  const above = drawing.tableAbove(first);
  if (!above) throw refusal(`There is no table above line ${first}.`);
  return extended(drawing, above, drawing.at(last)?.place.first ?? line, last);
}

/** The notes before `first` stay notes, and so does a row that repeats the table's names. */
function extended(drawing: Drawing, table: Sketch, first: number, last: number): Sketch[] {
  const { place } = table;
  const names = [...drawing.linesOfKind(place.first, place.last, 'names').values()];
  const repeated = [...drawing.linesOfKind(first, last, 'names').values()].filter((text) => names.includes(text));
  if (repeated.length > 0)
    throw refusal(`Line ${first} repeats the names of the table above. Delete it to join the two.`);
  const notes = drawing.linesOfKind(place.first, last, 'text', 'title', 'header');
  const texts = [...notes]
    .filter(([line, text]) => line !== first && !text.includes(place.delimiter))
    .map(([, text]) => text);
  const textLines = textLinesPattern(texts, place.delimiter, notes.has(first));
  return drawing.replacing(place.first, last, drawing.moved(table, place.first, last, { textLines }));
}

function asRagged(drawing: Drawing, line: number): Sketch[] {
  const old = drawing.at(line);
  if (!old || old.entry.kind) throw refusal(`Line ${line} is in no table.`);
  return drawing.sketches.map((sketch) =>
    sketch === old ? { ...old, entry: { ...old.entry, ragged: true } } : sketch,
  );
}

function changed(drawing: Drawing, old: Sketch, changes: BlockEntry): Sketch[] {
  const { first, last } = old.place;
  return drawing.replacing(first, last, drawing.moved(old, first, last, changes));
}
