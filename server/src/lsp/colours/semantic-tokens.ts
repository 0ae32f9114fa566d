import { SemanticTokensBuilder, SemanticTokensRegistrationType } from 'vscode-languageserver';
import type { Disposable, Range, SemanticTokens, SemanticTokensOptions } from 'vscode-languageserver';
import type { DocumentRow, Span } from '#engine/document/rows';
import { THEME_NOTIFICATION, type ThemeParams } from '#engine/protocol/colours';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';

const COLUMN_COLOURS = 8;
const LINE_TYPES = {
  title: COLUMN_COLOURS,
  header: COLUMN_COLOURS + 1,
  text: COLUMN_COLOURS + 2,
  comment: COLUMN_COLOURS + 3,
};

const OWN_TYPES = [
  ...Array.from({ length: COLUMN_COLOURS }, (_, at) => `bloxColumn${at + 1}`),
  ...['bloxTitle', 'bloxHeader', 'bloxText'],
];

/**
 * A colour rule can name a theme, but not a kind of theme. So each token has a modifier for its type on a dark or a
 * light ground, to which the extension's manifest gives a colour. A rule on one modifier weighs as much as a rule on a
 * type, so a user's rule for the type, which comes later, still wins.
 */
const OWN_LEGEND = {
  tokenTypes: [...OWN_TYPES, 'comment'],
  tokenModifiers: ['bloxName', ...['OnDark', 'OnLight'].flatMap((ground) => OWN_TYPES.map((type) => type + ground))],
};

/** Other editors have colours for the standard types only. */
const STANDARD_LEGEND = {
  tokenTypes: [
    ...['variable', 'function', 'keyword', 'string', 'type', 'number', 'property', 'macro'],
    ...['namespace', 'decorator', 'operator', 'comment'],
  ],
  tokenModifiers: ['declaration'],
};

export const semanticTokens: Feature = ({ connection, workspace, client, isExtension, whenInitialized }) => {
  let isLight = false;
  const paletteOf = (type: number): number =>
    isExtension && type < OWN_TYPES.length ? 2 << (type + (isLight ? OWN_TYPES.length : 0)) : 0;
  const tokensIn = async (uri: string, range?: Range): Promise<SemanticTokens> => {
    const document = await workspace.get(uri);
    return document ? tokensOf(document, range, paletteOf) : { data: [] };
  };
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokensIn(textDocument.uri, range));
  connection.languages.semanticTokens.on(({ textDocument }) => tokensIn(textDocument.uri));
  const options: SemanticTokensOptions = {
    legend: isExtension ? OWN_LEGEND : STANDARD_LEGEND,
    range: true,
    // A whole-document answer would stop VS Code asking by range. Other editors may show nothing without one.
    full: !isExtension,
  };
  if (!isExtension) {
    if (client.workspace?.semanticTokens?.refreshSupport) {
      workspace.layoutChanged.event(() => connection.languages.semanticTokens.refresh());
    }
    return { semanticTokensProvider: options };
  }

  // Before 1.106 VS Code has no way to refresh tokens by range, but it asks again when a provider is registered.
  let registration: Promise<Disposable | undefined> = Promise.resolve(undefined);
  let isQueued = false;
  const register = (): void => {
    if (isQueued) return;
    isQueued = true;
    registration = registration.then(async (earlier) => {
      isQueued = false;
      const current = await connection.client.register(SemanticTokensRegistrationType.type, {
        ...options,
        documentSelector: null,
      });
      earlier?.dispose();
      return current;
    });
  };
  whenInitialized(register);
  workspace.layoutChanged.event(register);
  connection.onNotification(THEME_NOTIFICATION, (theme: ThemeParams) => {
    if (theme.isLight === isLight) return;
    isLight = theme.isLight;
    register();
  });
  return {};
};

function tokensOf(
  document: OpenDocument,
  range: Range | undefined,
  paletteOf: (type: number) => number,
): SemanticTokens {
  const { text } = document.model;
  const builder = new SemanticTokensBuilder();
  const wanted = range ? document.spanOf(range) : { start: 0, end: text.length };
  const [firstLine, lastLine] = [wanted.start, wanted.end].map((offset) => text.positionAt(offset).line);

  for (const row of document.model.rows(wanted.start, wanted.end)) {
    if (row.start === wanted.end && wanted.start < wanted.end) break;
    const lineStart = text.lineStart(row.line - 1);
    for (const [{ start, end }, type] of colouredParts(row)) {
      const modifiers = (row.kind === 'names' ? 1 : 0) | paletteOf(type);
      if (row.line === row.lastLine) {
        if (end > start) builder.push(row.line - 1, start - lineStart, end - start, type, modifiers);
        continue;
      }
      // A token may not span lines.
      const last = Math.min(lastLine, text.positionAt(end).line);
      for (let line = Math.max(firstLine, text.positionAt(start).line); line <= last; line++) {
        const [from, to] = [Math.max(start, text.lineStart(line)), Math.min(end, text.lineEnd(line))];
        if (to > from) builder.push(line, from - text.lineStart(line), to - from, type, modifiers);
      }
    }
  }
  return { data: builder.build().data };
}

function colouredParts(row: DocumentRow): [Span, number][] {
  if (row.kind === 'blank') return [];
  if (row.kind !== 'names' && row.kind !== 'record') return [[row, LINE_TYPES[row.kind]]];
  const parts = row.fields.map((field, at): [Span, number] => [field, at % COLUMN_COLOURS]);
  const prefix = { start: row.start, end: row.fields[0].start };
  return prefix.end > prefix.start ? [[prefix, LINE_TYPES.comment], ...parts] : parts;
}
