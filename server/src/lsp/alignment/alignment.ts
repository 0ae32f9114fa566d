import type { CancellationToken, InlayHint } from 'vscode-languageserver';
import type { BlockWidths } from '#engine/alignment/block-widths';
import { displayWidth } from '#engine/alignment/display-width';
import { boxedWidth, glyphBoxes } from '#engine/alignment/glyph-boxes';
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
  const widthOf = isExtension ? boxedWidth : displayWidth;
  connection.languages.inlayHint.on(async ({ textDocument, range }, token) => {
    const document = await workspace.get(textDocument.uri);
    if (!document) return null;
    const span = document.spanOf(range);
    return (await measuredRows(document, [span], widthOf, token)).flatMap((row) => hintsOf(document, row, span));
  });
  connection.onRequest(ALIGNMENT_REQUEST, async (params: AlignmentParams, token): Promise<Alignment | null> => {
    const document = await workspace.get(params.textDocument.uri);
    if (!document) return null;
    const spans = params.lines.map((lines) => spanOfLines(document, lines));
    const rows = await measuredRows(document, spans, widthOf, token);
    return {
      gaps: rows.flatMap((row) => gapsOf(document, row)),
      boxes: rows.flatMap(({ row }) => boxesOf(document, row)),
      nameLines: rows.flatMap(({ row }) => (row.kind === 'names' ? [row.line - 1] : [])),
    };
  });
  return { inlayHintProvider: !isExtension };
};

async function measuredRows(
  document: OpenDocument,
  spans: readonly Span[],
  widthOf: (text: string) => number,
  token: CancellationToken,
): Promise<MeasuredRow[]> {
  const pace = Pace.whileUnchanged(document, token);
  const found: MeasuredRow[] = [];
  for (const block of document.model.blocks()) {
    if (!spans.some(({ start, end }) => start <= block.end && end >= block.start)) continue;
    const widths = await widthsOf(document, block, widthOf);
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
function gapsOf(document: OpenDocument, { row, texts, widths }: MeasuredRow): Alignment['gaps'] {
  const gaps: [number, number, number][] = [];
  let owed = 0;
  const room = boxedWidth(row.block?.block.shape.dialect.delimiter ?? '') + 1;
  for (const [at, { before, after }] of widths.paddings(row, texts, room).entries()) {
    const { line, character } = document.model.text.positionAt(row.fields[at].start);
    const isEmptyEnd = at === texts.length - 1 && texts[at] === '';
    if (owed + before > 0 && !isEmptyEnd && character <= LONGEST_LINE) gaps.push([line, character, owed + before]);
    owed = after + 1;
  }
  return gaps;
}

/** Each field and delimiter is boxed alone: where its colour changed, VS Code would make two boxes of one. */
function boxesOf({ model: { text } }: OpenDocument, row: DocumentRow): Alignment['boxes'] {
  const whole = text.slice(row.start, Math.min(row.end, row.start + LONGEST_LINE));
  const cuts = [row.start, ...row.fields.flatMap(({ start, end }) => [start, end]), row.end];
  return cuts.slice(0, -1).flatMap((from, at) =>
    glyphBoxes(whole.slice(from - row.start, cuts[at + 1] - row.start)).map(({ start, end, cells, isWide }) => {
      const { line, character } = text.positionAt(from + start);
      return [line, character, character + end - start, cells, isWide] as const;
    }),
  );
}
