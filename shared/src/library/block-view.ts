import { blockName, type Block, type Column } from '../model/block';
import type { Row } from '../model/row';
import { recordTypeOf } from '../problems/record-checks';
import type { Fields } from '../syntax/fields';
import type { Limits } from '../syntax/limits';
import type { RecordOptions } from './options';
import { BlockRecord, type RecordOrigin } from './record';
import { RecordLayout } from './record-layout';
import type { BlockInfo, RecordTypeInfo } from './types';

/** A block as the caller's options present it: renamed, and with only the chosen columns. */
export class BlockView {
  readonly info: BlockInfo;
  /** The names in `select` that neither the block nor any of its record types has. */
  readonly absentColumns: readonly string[];
  readonly layout: RecordLayout;
  private readonly typeLayouts = new Map<string, RecordLayout>();
  private readonly columns: readonly Column[];
  private origin: RecordOrigin | undefined;

  constructor(
    readonly block: Block,
    index: number,
    startLine: number,
    readonly limits: Limits,
    private readonly options: RecordOptions = {},
  ) {
    const { columnNames = [], select = [] } = options;
    const { kind, hasColumnNames, shape, recordTypes } = block;
    this.columns = Array.from({ length: Math.max(block.columns.length, columnNames.length) }, (_, at) => {
      const column = block.columns[at] ?? { name: '', notes: [] };
      return at < columnNames.length ? { ...column, name: columnNames[at] } : column;
    });
    const layout = (this.layout = new RecordLayout(this, undefined, this.columns, options));
    const types = new Map<string, RecordTypeInfo>();
    for (const [type, { name, columns }] of recordTypes?.types ?? []) {
      const own = new RecordLayout(this, type, columns, options);
      this.typeLayouts.set(type, own);
      types.set(type, { name, columns: own.names, columnDetails: own.columns });
    }
    const indexOfField = (field: number): number => layout.picks?.indexOf(field) ?? field;
    const key = shape.key.map(indexOfField);
    this.info = {
      name: blockName(block, index),
      index,
      ...(block.entryIndex !== undefined && { entryIndex: block.entryIndex }),
      kind,
      hasColumnNames,
      columns: hasColumnNames || layout.names.some((name) => name !== '') ? [...layout.names] : [],
      columnDetails: layout.columns,
      key: key.includes(-1) ? [] : key,
      ...(recordTypes && { recordTypes: { column: indexOfField(recordTypes.column), types } }),
      dialect: shape.dialect,
      startLine,
    };
    const layouts = [layout, ...this.typeLayouts.values()];
    this.absentColumns = select.filter(
      (choice): choice is string =>
        typeof choice === 'string' && layouts.every((own) => own.fieldOf(own.indexOf(choice)) < 0),
    );
  }

  recordOf(row: Row, index: number): BlockRecord {
    const layout = this.block.recordTypes ? this.layoutOfType(row.fields) : this.layout;
    const { text, indent, lineEnd } = row;
    const origin = { layout, indent, hasProblems: row.findings.length > 0, text, lineEnd };
    return new BlockRecord(layout.valuesOf(row.fields), index, row.line, origin, row.start, row.end);
  }

  /** Whether a record's values are just its fields, so that `plainRecord` can make it. */
  get isPlain(): boolean {
    return !this.layout.picks && this.info.dialect.nullValues.length === 0;
  }

  plainRecord(values: string[], index: number, line: number, text: string, start: number, end: number): BlockRecord {
    if (this.origin?.text !== text) {
      this.origin = { layout: this.layout, indent: 0, hasProblems: false, text, lineEnd: undefined };
    }
    return new BlockRecord(values, index, line, this.origin, start, end);
  }

  private layoutOfType(fields: Fields): RecordLayout {
    const type = recordTypeOf(fields, this.block.shape) ?? '';
    // A type that the layout does not know is not remembered: there is no end to those.
    return this.typeLayouts.get(type) ?? new RecordLayout(this, type, this.columns, this.options);
  }
}
