import type { Block, Column } from '../model/block';
import { findColumn } from '../model/columns';
import type { Fields } from '../syntax/fields';
import type { Limits } from '../syntax/limits';
import type { ColumnChoice, SelectionOptions } from './options';
import type { BlockInfo, FieldValue } from './types';

/** What a record needs to know of its block. */
export interface ViewedBlock {
  readonly block: Block;
  readonly info: BlockInfo;
  readonly limits: Limits;
}

/** What the records of one block, or of one record type in it, have in common. */
export class RecordLayout {
  readonly columns: readonly Column[];
  readonly names: string[];
  /** For each value, the field that it comes from, or -1. Absent where values and fields are the same. */
  readonly picks: readonly number[] | undefined;
  /** With `exclude` alone, the fields from here on are kept too. */
  private readonly surplusFrom: number;
  private readonly indexes = new Map<string, number>();

  constructor(
    readonly view: ViewedBlock,
    readonly type: string | undefined,
    all: readonly Column[],
    options: SelectionOptions,
  ) {
    const names = all.map(({ name }) => name);
    const { picks, surplusFrom } = pickColumns(names, options);
    const absent = (at: number): Column => {
      const choice = options.select?.[at];
      return { name: typeof choice === 'string' ? choice : '', notes: [] };
    };
    this.picks = picks;
    this.surplusFrom = surplusFrom;
    this.columns = picks?.map((field, at) => all[field] ?? absent(at)) ?? all;
    this.names = this.columns.map(({ name }) => name);
  }

  /** The index of a column among the values, or -1. */
  indexOf(column: ColumnChoice): number {
    if (typeof column === 'number') return column;
    let index = this.indexes.get(column);
    if (index === undefined) this.indexes.set(column, (index = findColumn(this.names, column)));
    return index;
  }

  /** The field that the value at `index` comes from, or -1. */
  fieldOf(index: number): number {
    const { picks } = this;
    return picks && index >= 0 ? (picks[index] ?? this.surplusFrom + index - picks.length) : index;
  }

  valuesOf(fields: Fields): FieldValue[] {
    const { picks } = this;
    if (!picks && fields.dialect.nullValues.length === 0) return fields.values();
    const values = picks?.map((field) => (field >= 0 && field < fields.count ? fields.valueOrNull(field) : null)) ?? [];
    for (let field = this.surplusFrom; field < fields.count; field++) values.push(fields.valueOrNull(field));
    return values;
  }
}

/** The fields that a selection keeps. `picks` is absent where it keeps them all. */
export function pickColumns(
  names: readonly string[],
  { select, exclude }: SelectionOptions,
): { picks: number[] | undefined; surplusFrom: number } {
  if (!select && !exclude?.length) return { picks: undefined, surplusFrom: 0 };
  const fieldOf = (choice: ColumnChoice): number => (typeof choice === 'number' ? choice : findColumn(names, choice));
  const excluded = new Set(exclude?.map(fieldOf).filter((field) => field >= 0));
  const surplusFrom = select ? Infinity : Math.max(names.length, ...[...excluded].map((field) => field + 1));
  const fields = select?.map(fieldOf) ?? Array.from({ length: surplusFrom }, (_, field) => field);
  return { picks: fields.filter((field) => !excluded.has(field)), surplusFrom };
}
