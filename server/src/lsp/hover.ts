import { MarkupKind } from 'vscode-languageserver';
import { fieldAt, type FieldAtCursor } from './cursor';
import type { Feature } from './feature';
import { MARKDOWN, PLAIN_TEXT, type Markup } from './markup';

export const hover: Feature = ({ connection, workspace, client }) => {
  const isMarkdown = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
  connection.onHover(async ({ textDocument, position }) => {
    const document = await workspace.get(textDocument.uri);
    const at = document && fieldAt(document, position);
    if (!at) return null;
    const value = describeField(at, isMarkdown ? MARKDOWN : PLAIN_TEXT).join('\n\n');
    return {
      contents: { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value },
      range: document.rangeOf(at.field),
    };
  });
  return { hoverProvider: true };
};

function describeField({ block, row, field, index, name, count }: FieldAtCursor, markup: Markup): string[] {
  const position = index < count ? `${index + 1} of ${count}` : `${index + 1}, beyond the block's ${count}`;
  const typeName = row.recordType && (block.block.recordTypes?.types.get(row.recordType)?.name ?? row.recordType);
  const place = [
    `Block ${markup.strong(block.name)}`,
    ...(typeName ? [`type ${markup.strong(typeName)}`] : []),
    row.kind === 'names' ? 'column names' : `record ${row.recordIndex + 1} of ${block.recordCount}`,
  ];
  const lines = [name ? `${markup.strong(name)} · column ${position}` : `Column ${position}`, place.join(' · ')];
  return row.kind === 'names' ? lines : [...lines, field.value === '' ? 'Empty' : markup.verbatim(field.value)];
}
