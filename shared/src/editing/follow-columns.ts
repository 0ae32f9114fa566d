import type { JsonPath } from '../descriptor/schema-check';
import type { ColumnEntry } from '../model/descriptor';
import type { BlockDocument } from '../document/block-document';
import { findColumn, nameColumns } from '../model/columns';
import type { DescriptorDraft } from '../descriptor/draft';
import { UnsteadyLayout } from './refusal';
import type { ColumnTarget } from './target';
import { namesRowsOf } from './written-rows';

/** What an edit does to the columns of a block or record type. */
export interface ColumnChange {
  /** Where the column at `index` goes. Undefined where it is deleted. */
  placeOf(index: number): number | undefined;
  /** The name that the user gives the column at a new place. */
  readonly named?: { readonly index: number; readonly name: string };
  /** The columns that are added, or removed if it is negative. */
  readonly growth: number;
}

/**
 * Makes the descriptor's `columns`, `key` and `width` say of the new columns what they said of the old.
 * @param namesRows The rows of names that are left afterwards. None where only the descriptor names the columns.
 */
export function followColumns(
  document: BlockDocument,
  draft: DescriptorDraft,
  target: ColumnTarget,
  change: ColumnChange,
  namesRows: readonly { values: string[] }[],
): void {
  const { block } = target.block;
  const { entryIndex } = block;
  const entry = entryIndex === undefined ? undefined : document.descriptor.blocks?.[entryIndex];
  if (entryIndex === undefined || !entry) return;
  const before = draft.text;
  const width = Math.max(0, ...namesRows.map(({ values }) => values.length));
  const newNames = namesRows.length > 0 ? nameColumns(namesRows, width).map(({ name }) => name) : undefined;
  const code = target.columns === block.columns ? undefined : target.row.recordType;
  const path: JsonPath = ['blocks', entryIndex, ...(code === undefined ? [] : ['recordTypes', 'types', code])];
  const type = code === undefined ? undefined : entry.recordTypes?.types[code];
  const entries = (type ?? entry).columns ?? [];
  const nameOf = (index: number): string => {
    const [column, place] = [target.columns[index], change.placeOf(index) ?? -1];
    const isAlias = column.entry?.name !== undefined && column.entry.index !== undefined;
    if (isAlias || !newNames) return place === change.named?.index ? change.named.name : column.name;
    return newNames[place] ?? column.name;
  };

  if (code === undefined && namesRows.length < namesRowsOf(document, target.block).length) {
    followNamesRows(draft, path, namesRows.length);
  }
  if (!type) followKey(draft, path, entry.key ?? [], target, change, nameOf);
  if (type?.width !== undefined) draft.set([...path, 'width'], type.width + change.growth);
  const places = followEntries(draft, [...path, 'columns'], entries, target, change, nameOf);
  // A record type that declares nothing has any width, and a first entry would give it one.
  if (!newNames && (!type || target.columns.length > 0)) placeEntries(draft, [...path, 'columns'], places, change);

  const sharers = document.blocks().filter((other) => other.block.entryIndex === entryIndex).length;
  if (draft.text !== before && sharers > 1) {
    const reason = `the descriptor would have to change, but it describes the columns of ${sharers} blocks in one entry`;
    throw new UnsteadyLayout(reason, [target.block.index], false);
  }
}

/** A row of names that loses its last name is an empty line, which does not count. */
function followNamesRows(draft: DescriptorDraft, path: JsonPath, count: number): void {
  if (count > 0) return draft.set([...path, 'columnNameRows'], count);
  for (const key of ['hasColumnNames', 'columnNameRows', 'columnNamesPrefix']) draft.remove([...path, key]);
}

function followKey(
  draft: DescriptorDraft,
  path: JsonPath,
  key: readonly string[],
  { columns }: ColumnTarget,
  change: ColumnChange,
  nameOf: (index: number) => string,
): void {
  const names = columns.map(({ name }) => name);
  for (const [at, name] of key.entries()) {
    const index = findColumn(names, name);
    if (index < 0) continue;
    // What is left of a key no longer tells the records apart.
    if (change.placeOf(index) === undefined) return draft.remove([...path, 'key']);
    if (nameOf(index) !== names[index]) draft.set([...path, 'key', at], nameOf(index));
  }
}

/** Returns the new place of the column of each entry that is left, or -1 where it has none. */
function followEntries(
  draft: DescriptorDraft,
  path: JsonPath,
  entries: readonly ColumnEntry[],
  { columns }: ColumnTarget,
  change: ColumnChange,
  nameOf: (index: number) => string,
): number[] {
  const places: number[] = [];
  for (const entry of entries) {
    const index = columns.findIndex((column) => column.entry === entry);
    const place = index < 0 && entry.index === undefined ? -1 : change.placeOf(entry.index ? entry.index - 1 : index);
    const own = [...path, places.length];
    if (place === undefined) {
      draft.remove(own);
      continue;
    }
    if (entry.index !== undefined) draft.set([...own, 'index'], place + 1);
    if (entry.name !== undefined && index >= 0 && nameOf(index) !== columns[index].name) {
      draft.set([...own, 'name'], nameOf(index));
    }
    places.push(place);
  }
  if (places.length === 0 && entries.length > 0) draft.remove(path);
  return places;
}

/** Without names in the text, an entry that has no `index` describes the column after the previous entry's. */
function placeEntries(draft: DescriptorDraft, path: JsonPath, places: number[], { named }: ColumnChange): void {
  if (named && places.includes(named.index)) draft.set([...path, places.indexOf(named.index), 'name'], named.name);
  else if (named) {
    const at = places.findLastIndex((place) => place < named.index) + 1;
    draft.insert(path, at, { name: named.name });
    places.splice(at, 0, named.index);
  }
  for (const [at, place] of places.entries()) {
    if (place >= 0 && place !== (places[at - 1] ?? -1) + 1) draft.set([...path, at, 'index'], place + 1);
  }
}
