import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { looksLikeNumber } from '#engine/alignment/block-widths';
import type { Span } from '#engine/document/rows';
import { writeField } from '#engine/syntax/field-writer';
import { counted } from '#engine/messages/figures';
import { fieldAt, type FieldAtCursor } from '../workspace/cursor';
import type { Feature } from '../feature';
import { plainLabel } from '../markup';
import type { OpenDocument } from '../workspace/open-document';
import { around, contentOf, hasColumnOf, rowsOf, valueAt } from '../workspace/rows';

/** Suggestions come while one types, so used values are collected only this far before and after the cursor. */
const REACH = 2 ** 17;
const MOST_ITEMS = 200;
const LONGEST_VALUE = 500;

interface Suggestion {
  readonly value: string;
  readonly detail: string;
}

/** A column's allowed values, or else those that it already holds, the most frequent first. */
export const completion: Feature = ({ connection, workspace }) => {
  connection.onCompletion(async ({ textDocument, position }) => {
    const document = await workspace.get(textDocument.uri);
    const at = document && fieldAt(document, position);
    if (!at || at.row.kind !== 'record' || at.row.isBroken || at.block.block.kind !== 'table') return null;
    const offset = document.offsetAt(position);
    const replaced = replacedSpan(document, at, offset);
    const range = replaced && document.rangeOf(replaced);
    if (!replaced || !range || range.start.line !== range.end.line) return null;

    const all = allowedValues(at) ?? usedValues(document, at);
    const typed = document.model.text.slice(replaced.start, offset).trim().toLowerCase();
    const isIncomplete = all.length > MOST_ITEMS;
    const fitting = isIncomplete ? all.filter(({ value }) => value.toLowerCase().includes(typed)) : all;
    const items = fitting.slice(0, MOST_ITEMS).flatMap(({ value, detail }, rank): CompletionItem[] => {
      const [label, newText] = [plainLabel(value), written(value, at)];
      if (label === '' || newText === undefined) return [];
      const order = { filterText: value, sortText: String(rank).padStart(3, '0') };
      return [{ label, kind: CompletionItemKind.Value, detail, ...order, textEdit: { range, newText } }];
    });
    return { isIncomplete, items };
  });
  return { completionProvider: {} };
};

/** The value at the cursor, or one item of it in a column with `split`. Nothing where the cursor is outside the qualifiers. */
function replacedSpan(
  document: OpenDocument,
  { field, block, column }: FieldAtCursor,
  offset: number,
): Span | undefined {
  const content = contentOf(document, field, block);
  const limits = field.qualified ? content : field;
  if (offset < limits.start || offset > limits.end) return undefined;
  const [start, end] = [Math.min(content.start, offset), Math.max(content.end, offset)];
  const split = column?.entry?.split;
  if (split === undefined) return { start, end };
  const before = document.model.text.slice(start, offset).split(split).at(-1) ?? '';
  const [after] = document.model.text.slice(offset, end).split(split);
  return { start: offset - before.trimStart().length, end: offset + after.trimEnd().length };
}

/** The text for `replacedSpan`, or undefined where the value cannot be written there. */
function written(value: string, { field, block, column }: FieldAtCursor): string | undefined {
  const text = writeField(value, block.block.shape.dialect, field.qualified);
  if (field.qualified) return text?.slice(1, -1);
  const split = column?.entry?.split;
  const isOneOfSeveral = split !== undefined && field.value.includes(split);
  return isOneOfSeveral && text !== value ? undefined : text;
}

function allowedValues({ column }: FieldAtCursor): Suggestion[] | undefined {
  const { values, type, format, decimal = '.' } = column?.entry ?? {};
  const [yes, no] = type === 'boolean' && format ? format.split('/') : ['true', 'false'];
  const spelt = (value: string | number | boolean): string => {
    if (typeof value === 'boolean') return value ? yes : no;
    return typeof value === 'number' ? String(value).replace('.', decimal) : value;
  };
  const allowed = values ?? (type === 'boolean' && format ? [true, false] : undefined);
  return allowed?.map((value) => ({ value: spelt(value), detail: 'allowed value' }));
}

/** It does not pause: the next key would outdate it, and the editor would not ask again. */
function usedValues(document: OpenDocument, at: FieldAtCursor): Suggestion[] {
  const split = at.column?.entry?.split;
  const uses = new Map<string, number>();
  for (const row of rowsOf(document, at.block, around(at.row, REACH))) {
    if (row.kind !== 'record' || row.isBroken || row.start === at.row.start || !hasColumnOf(at, row)) continue;
    const whole = valueAt(row, at.index) ?? '';
    for (const item of split === undefined ? [whole] : whole.split(split)) {
      const value = item.trim();
      if (value !== '' && value.length <= LONGEST_VALUE) uses.set(value, (uses.get(value) ?? 0) + 1);
    }
  }
  // A number that occurs once is an amount or an id. Offering it would only get in the way of typing another.
  return [...uses]
    .filter(([value, count]) => count > 1 || !looksLikeNumber(value))
    .sort(([, one], [, other]) => other - one)
    .map(([value, count]) => ({ value, detail: `in ${counted(count, 'record')}` }));
}
