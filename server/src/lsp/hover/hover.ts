import { MarkupKind, type Hover } from 'vscode-languageserver';
import type { DocumentBlock, Span } from '#engine/document/rows';
import type { ColumnSummary } from '#engine/values/summary';
import { counted, figure } from '#engine/messages/figures';
import { fieldAt, type FieldAtCursor } from '../workspace/cursor';
import type { Feature } from '../feature';
import { MARKDOWN, PLAIN_TEXT, type Markup } from '../markup';
import { describeSummary, sampleOf, summaryOf } from './column-info';
import { Pace } from '../workspace/pace';

export const hover: Feature = ({ connection, workspace, client }) => {
  const isMarkdown = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
  const markup = isMarkdown ? MARKDOWN : PLAIN_TEXT;
  connection.onHover(async ({ textDocument, position }, token) => {
    const document = await workspace.get(textDocument.uri);
    if (!document || position.line >= document.model.text.lineCount) return null;
    const answer = (span: Span, paragraphs: string[]): Hover => ({
      contents: { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: paragraphs.join('\n\n') },
      range: document.rangeOf(span),
    });

    const at = fieldAt(document, position);
    if (!at) {
      const row = document.model.cellAt(document.offsetAt(position))?.row;
      return row?.kind === 'title' && row.block ? answer(row, [describeBlock(row.block, markup)]) : null;
    }
    const { row, field, column } = at;
    if (row.kind === 'names') {
      const summary = await summaryOf(document, at, Pace.whileUnchanged(document, token));
      return answer(field, [...describeColumn(at, summary, markup), ...describeSummary(summary, markup)]);
    }
    const sample = column && !column.entry?.type ? sampleOf(document, at) : undefined;
    const value = field.value === '' ? 'Empty' : markup.verbatim(field.value);
    return answer(field, [...describeColumn(at, sample, markup), value]);
  });
  return { hoverProvider: true };
};

function describeColumn(at: FieldAtCursor, values: ColumnSummary | undefined, markup: Markup): string[] {
  const { block, row, index, name, count, column } = at;
  const position = index < count ? `${index + 1} of ${count}` : `${index + 1}, beyond the block's ${count}`;
  const inferred = values && values.count > values.empty ? `${values.type} (inferred)` : undefined;
  const typeName = row.recordType && (block.block.recordTypes?.types.get(row.recordType)?.name ?? row.recordType);
  const heading = [
    name ? `${markup.strong(name)} · column ${position}` : `Column ${position}`,
    column?.entry?.type ?? inferred,
    ...(column?.notes ?? []).map(markup.text),
  ];
  const place = [
    blockLabel(block, markup),
    typeName && `type ${markup.strong(typeName)}`,
    row.kind === 'names' ? 'column names' : `record ${figure(row.recordIndex + 1)} of ${figure(block.recordCount)}`,
  ];
  const description = column?.entry?.description?.trim();
  const lines = [heading, place].map((parts) => parts.filter(Boolean).join(' · '));
  return description ? [...lines, markup.text(description)] : lines;
}

/** A block without a name of its own is called "Block 2" already. */
function blockLabel({ name, block }: DocumentBlock, markup: Markup): string {
  return block.name === undefined ? markup.strong(name) : `Block ${markup.strong(name)}`;
}

function describeBlock(found: DocumentBlock, markup: Markup): string {
  const { block, recordCount } = found;
  const size = block.kind === 'table' ? [counted(recordCount, 'record')] : [counted(recordCount, 'key')];
  if (block.columns.length > 0) size.push(counted(block.columns.length, 'column'));
  return [blockLabel(found, markup), ...size].join(' · ');
}
