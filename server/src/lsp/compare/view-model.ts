import type { BlockMatch, Comparison, TableMatch } from '#engine/compare/comparison';
import { isProperties } from '#engine/compare/match-columns';
import { blockLabel, changesOf, mapPair, textChange, type Change } from '#engine/compare/report/changes';
import {
  columnTitle,
  describeChange,
  describeKey,
  listIgnored,
  recordTypeTitle,
  summarise,
} from '#engine/compare/report/summary';
import { countUpTo } from '#engine/document/text-store';
import type {
  Answers,
  BlockSummary,
  KeyChoice,
  Overview,
  Room,
  RowPage,
  SideName,
  ViewRow,
  ViewTable,
} from '#engine/protocol/compare';
import { counted } from '#engine/messages/figures';
import { cut, cutPair, fitTable, layOutTable, recordRow, statusOf, type TableLayout } from './view-table';

const MOST_SUMMARIES = 200;

/** Rows that follow each other: a block's heading and the changes that are not about records, or a table's. */
type Section = { readonly start: number; readonly name: string } & (
  { readonly summary: string; readonly changes: readonly Change[] } | { readonly table: TableMatch }
);

/** The differences as one long list of rows, each of which is built only when it is asked for. */
export class ViewModel {
  private readonly sections: Section[] = [];
  private readonly summaries: { block?: BlockMatch; name: string; summary: string; row?: number }[] = [];
  private readonly layouts = new Map<TableMatch, TableLayout>();
  private rowCount = 0;
  private differences = 0;

  constructor(readonly comparison: Comparison) {
    const { texts, blocks, options } = comparison;
    this.differences = texts.length;
    if (texts.length > 0)
      this.addBlock('Outside the blocks', `${counted(texts.length, 'text line')} changed`, texts.map(textChange));
    for (const block of blocks) {
      const { differences, text } = summarise(block, options);
      this.differences += differences;
      if (differences > 0) this.addBlock(cut(blockLabel(block)), text, changesOf(block, options), block);
      else this.summaries.push({ block, name: cut(blockLabel(block)), summary: text });
    }
  }

  overview(warnings: readonly string[]): Overview {
    const { summaries, differences, rowCount } = this;
    const blocks = summaries
      .toSorted((one, other) => Number(one.row === undefined) - Number(other.row === undefined))
      .slice(0, MOST_SUMMARIES)
      .map(({ block, ...summary }) => ({ ...summary, key: block && keySummary(block) }));
    const moreBlocks = summaries.length - blocks.length;
    const { left, right } = this.comparison;
    const lastLine = Math.max(...[left, right].map(({ store }) => (store.count > 0 ? store.line(store.count - 1) : 0)));
    return { differences, rowCount, lastLine, blocks, moreBlocks, ignored: listIgnored(this.comparison), warnings };
  }

  page(from: number, count: number, room: Room): RowPage {
    const rows: ViewRow[] = [];
    const tables: Record<number, ViewTable> = {};
    for (let row = Math.max(0, from); row < Math.min(this.rowCount, from + count); row++) {
      const section = this.sectionAt(row);
      const { start, name } = section;
      if ('table' in section) {
        const layout = (tables[start] ??= fitTable(this.layoutOf(section), room));
        const change = section.table.changes[row - start - 1];
        rows.push(row === start ? { type: 'names', table: start } : recordRow(section.table, change, layout, start));
      } else {
        rows.push(
          row === start
            ? { type: 'block', name, summary: section.summary }
            : changeRow(section.changes[row - start - 1]),
        );
      }
    }
    return { from, rows, tables };
  }

  place(row: number, columnIndex: number | undefined, wanted: SideName): Answers['place'] {
    if (!(row >= 0 && row < this.rowCount)) return null;
    const section = this.sectionAt(row);
    const at = row - section.start - 1;
    const sides: SideName[] = [wanted, wanted === 'left' ? 'right' : 'left'];
    if (!('table' in section)) {
      const side = sides.find((name) => section.changes[at]?.[name]);
      const place = side && section.changes[at][side]?.place;
      return side && place ? { side, place } : null;
    }
    const { table } = section;
    const column = columnIndex === undefined ? undefined : table.columns[columnIndex];
    const side = sides.find((name) => (at < 0 ? column?.[name] : table.changes[at][name]) !== undefined);
    if (!side) return null;
    const field = column?.[side];
    const { store } = table[side].owner;
    return {
      side,
      place: at < 0 ? table[side].columnPlace(field ?? 0) : store.place(table.changes[at][side] ?? 0, field),
    };
  }

  private addBlock(name: string, summary: string, changes: readonly Change[], block?: BlockMatch): void {
    this.summaries.push({ block, name, summary, row: this.rowCount });
    this.sections.push({ start: this.rowCount, name, summary, changes });
    this.rowCount += 1 + changes.length;
    for (const table of block?.tables.filter((candidate) => candidate.changes.length > 0) ?? []) {
      const type = recordTypeTitle(table);
      if (type) this.sections.push({ start: this.rowCount++, name, summary: cut(type), changes: [] });
      this.sections.push({ start: this.rowCount, name: cut(type ?? name), table });
      this.rowCount += 1 + table.changes.length;
    }
  }

  private sectionAt(row: number): Section {
    return this.sections[countUpTo(this.sections.length, (at) => this.sections[at].start <= row) - 1];
  }

  private layoutOf({ name, table }: Extract<Section, { table: TableMatch }>): TableLayout {
    const layout = this.layouts.get(table) ?? layOutTable(table, name);
    this.layouts.set(table, layout);
    return layout;
  }
}

function changeRow(change: Change): ViewRow {
  const isMoved = change.kind.endsWith('-moved');
  const values = isMoved ? {} : cutPair(mapPair(change, ({ value }) => value));
  const lines = mapPair(change, ({ place }) => place.line);
  return { type: 'change', status: statusOf(change, isMoved), lines, text: describeChange(change), values };
}

function keySummary({ tables }: BlockMatch): BlockSummary['key'] {
  if (tables.length === 0 || isProperties(tables[0])) return undefined;
  const choices = new Map<string, KeyChoice>();
  for (const table of tables) {
    for (const column of table.columns) {
      if (column.left === undefined || column.right === undefined) continue;
      const label = columnTitle(table, column);
      // A name that is absent or repeated cannot say which column is meant.
      const name = label === table.right.column(column.right).name ? label : String(column.left + 1);
      choices.set(name, {
        label,
        name,
        isUsed: choices.get(name)?.isUsed || Boolean(table.key?.columns.includes(column)),
      });
    }
  }
  return { description: cut([...new Set(tables.map(describeKey))].join(', ')), choices: [...choices.values()] };
}
