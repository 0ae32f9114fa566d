import type { CancellationToken, InlayHint, Range } from 'vscode-languageserver';
import type { BlockWidths } from '#engine/alignment/block-widths';
import { displayWidth, wideRuns } from '#engine/alignment/display-width';
import type { DocumentRow, Span } from '#engine/document/rows';
import { ALIGNMENT_REQUEST, type Alignment, type AlignmentParams } from '#engine/protocol/alignment';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { Pace } from '../workspace/pace';
import { shownRowsOf, spanOfLines } from '../workspace/rows';
import { textsOf, widthsOf } from './widths';

/** VS Code draws no more of a line than this. */
const LONGEST_LINE = 10_000;

interface MeasuredRow {
  readonly row: DocumentRow;
  readonly texts: readonly string[];
  readonly widths: BlockWidths;
}

/**
 * Lines columns up without changing the text. Other editors get inlay hints. The extension draws the gaps itself,
 * because VS Code shades inlay hints, shows no more than 1,500, and drops those of the pinned names.
 */
export const alignment: Feature = ({ connection, workspace, client, isExtension }) => {
  if (!isExtension && client.workspace?.inlayHint?.refreshSupport) {
    workspace.layoutChanged.event(() => connection.languages.inlayHint.refresh());
  }
  connection.languages.inlayHint.on(async ({ textDocument, range }, token) => {
    const document = await workspace.get(textDocument.uri);
    if (!document) return null;
    const span = document.spanOf(range);
    return (await measuredRows(document, [span], token)).flatMap((row) => hintsOf(document, row, span));
  });
  connection.onRequest(ALIGNMENT_REQUEST, async (params: AlignmentParams, token): Promise<Alignment | null> => {
    const document = await workspace.get(params.textDocument.uri);
    if (!document) return null;
    const spans = params.lines.map((lines) => spanOfLines(document, lines));
    const rows = await measuredRows(document, spans, token);
    return {
      gaps: rows.flatMap((row) => gapsOf(document, row, Math.max(1, params.tabSize || 0))),
      wideRuns: rows.flatMap(({ row }) => wideRunsOf(document, row)),
      nameLines: rows.flatMap(({ row }) => (row.kind === 'names' ? [row.line - 1] : [])),
    };
  });
  return { inlayHintProvider: !isExtension };
};

async function measuredRows(
  document: OpenDocument,
  spans: readonly Span[],
  token: CancellationToken,
): Promise<MeasuredRow[]> {
  const pace = Pace.whileUnchanged(document, token);
  const found: MeasuredRow[] = [];
  for (const block of document.model.blocks()) {
    if (!spans.some(({ start, end }) => start <= block.end && end >= block.start)) continue;
    const widths = await widthsOf(document, block);
    await pace.pause();
    for (const row of shownRowsOf(document, block, spans)) {
      if (pace.isDue) await pace.pause();
      // Records that share a line have no columns to stand in. A byte-order mark may come before the first.
      if (row.start > 1 && document.model.text.positionAt(row.start).character > 0) continue;
      const texts = textsOf(document, row);
      widths.widen(row, texts);
      found.push({ row, texts, widths });
    }
  }
  return found;
}

function hintsOf(document: OpenDocument, { row, texts, widths }: MeasuredRow, wanted: Span): InlayHint[] {
  return widths.paddings(row, texts).flatMap(({ before, after }, at) => {
    const offset = before > 0 ? row.fields[at].start : row.fields[at].end;
    if (before + after === 0 || offset < wanted.start || offset > wanted.end) return [];
    return [{ position: document.model.text.positionAt(offset), label: ' '.repeat(before + after) }];
  });
}

/** Each delimiter stays with the field before it, and one gap follows it, so a cursor at a field's end stays at its text. */
function gapsOf(document: OpenDocument, { row, texts, widths }: MeasuredRow, tabSize: number): Alignment['gaps'] {
  const delimiter = row.block?.block.shape.dialect.delimiter ?? '';
  const room = delimiter === '\t' ? tabSize : displayWidth(delimiter) + 1;
  const gaps: [number, number, number][] = [];
  let column = 0;
  let owed = 0;
  for (const [at, { before, after }] of widths.paddings(row, texts, room).entries()) {
    const { line, character } = document.model.text.positionAt(row.fields[at].start);
    const isEmptyEnd = at === texts.length - 1 && texts[at] === '';
    if (owed + before > 0 && !isEmptyEnd && character <= LONGEST_LINE) gaps.push([line, character, owed + before]);
    column = columnAfter(texts[at], column, tabSize);
    const delimiterWidth = delimiter === '\t' ? tabSize - (column % tabSize) : room - 1;
    column += delimiterWidth;
    owed = after + room - delimiterWidth;
  }
  return gaps;
}

/** The column that VS Code counts for tab stops. It knows nothing of the gaps, and counts each UTF-16 code unit. */
function columnAfter(text: string, start: number, tabSize: number): number {
  let column = start;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isFullWidth =
      (code >= 0x2e80 && code <= 0xd7af) || (code >= 0xf900 && code <= 0xfaff) || (code >= 0xff01 && code <= 0xff5e);
    if (text[at] === '\n' || text[at] === '\r') column = 0;
    else column += text[at] === '\t' ? tabSize - (column % tabSize) : isFullWidth ? 2 : 1;
  }
  return column;
}

function wideRunsOf(document: OpenDocument, { start, end }: DocumentRow): Range[] {
  const text = document.model.text.slice(start, Math.min(end, start + LONGEST_LINE));
  return wideRuns(text).map(([from, to]) => document.rangeOf({ start: start + from, end: start + to }));
}
