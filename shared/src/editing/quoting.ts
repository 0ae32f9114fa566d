import type { DocumentBlock, Span } from '../document/rows';
import { needsQualifier } from '../syntax/field-writer';
import { literally, replacingDelimiter } from './follow-boundaries';
import { Refusal } from './refusal';
import { settle, type EditResult, type Source } from './rewrite';
import { blocksIn } from './target';
import { changeRow, dialectOf, inPlaceOf, isNull, newField, soundRowsOf, writtenFields } from './written-rows';
import type { RowChange } from './written-rows';

/** Which fields have qualifiers: those that need them, those that are not numbers, or all. */
export const QUOTINGS = ['minimal', 'text', 'all'] as const;
export type Quoting = (typeof QUOTINGS)[number];

const NUMBER = /^ *[-+]?(?:0|[1-9]\d*)(?:[.,]\d+)?(?:e[-+]?\d+)? *$/i;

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
        const isText = value !== '' && (row.kind === 'names' || !NUMBER.test(value));
        const isWanted = quoting === 'all' || (quoting === 'text' && isText);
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
