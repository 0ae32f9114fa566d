import type { ColumnEntry } from '../model/descriptor';
import type { DocumentBlock, Span } from '../document/rows';
import { columnsOf } from '../model/block';
import { needsQualifier } from '../syntax/field-writer';
import { columnRule } from '../values/column-rule';
import { Invalid } from '../values/value-reader';
import { literally, replacingDelimiter } from './follow-boundaries';
import { Refusal } from './refusal';
import { settle, type EditResult, type Source } from './rewrite';
import { blocksIn } from './target';
import {
  changeRow,
  dialectOf,
  inPlaceOf,
  isNull,
  newField,
  soundRowsOf,
  writtenFields,
  type RowChange,
} from './written-rows';

/** Which fields have qualifiers: those that need them, those that are not numbers, or all. */
export const QUOTINGS = ['minimal', 'text', 'all'] as const;
export type Quoting = (typeof QUOTINGS)[number];

const PLAIN_NUMBER = /^ *[-+]?(?:0|[1-9]\d*)(?:[.,]\d+)?(?:e[-+]?\d+)? *$/i;
const GROUPED_NUMBER = /^ *[-+]?[1-9]\d{0,2}([.,' \u00a0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)? *$/;

/** Nulls and a spreadsheet's padding stay bare, because qualifiers would make values of them. */
export function changeQuoting(source: Source, selection: Span, quoting: Quoting): EditResult {
  const { document } = source;
  const blocks = blocksIn(document, selection);
  const changes: RowChange[] = [];
  for (const block of blocks) {
    const dialect = dialectOf(block);
    const { columns, recordTypes } = block.block;
    if (dialect.qualifier === null && quoting !== 'minimal') throw new Refusal('This block has no quote character.');
    for (const row of soundRowsOf(document, block)) {
      const old = writtenFields(document, row);
      const width = Math.max(recordTypes ? 0 : columns.length, old.findLastIndex(({ text }) => text !== '') + 1);
      const fields = old.map((field, at) => {
        const { value, qualified } = field;
        if (at >= width || isNull(field, dialect)) return field;
        const isText = (): boolean =>
          value !== '' && (row.kind === 'names' || !isNumber(value, columnsOf(block.block, row.recordType)[at]?.entry));
        const isWanted = quoting === 'all' || (quoting === 'text' && isText());
        // Bare spaces would pass for padding, and a bare empty record for an empty line.
        const isNeeded = needsQualifier(value, { ...dialect, trim: true }) || (old.length === 1 && value === '');
        if (isWanted ? qualified : !qualified || isNeeded) return field;
        return inPlaceOf(field, newField(value, dialect, row, isWanted), dialect);
      });
      changes.push(...changeRow(document, row, fields, dialect));
    }
  }
  const rephrase = (pattern: string, block: DocumentBlock): string[] => {
    const { delimiter, qualifier } = dialectOf(block);
    const mark = `${literally(qualifier ?? '"')}?`;
    const bare = replacingDelimiter(pattern, qualifier ?? '"', '');
    return [mark + replacingDelimiter(bare, delimiter, mark + literally(delimiter) + mark) + mark];
  };
  return settle(source, { blocks, changes, rephrase });
}

/** By the column's type where it has one, and else by its look. */
function isNumber(value: string, entry: ColumnEntry | undefined): boolean {
  const looksLikeOne = PLAIN_NUMBER.test(value) || GROUPED_NUMBER.test(value);
  if (entry?.type === undefined) return looksLikeOne;
  if (entry.type !== 'number' && entry.type !== 'integer') return false;
  return looksLikeOne || !(columnRule(entry)(value) instanceof Invalid);
}
