import { CodeActionKind, type CodeAction, type Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { ByteDecoder } from '#engine/decoding/byte-decoder';
import { readChunksSync } from '#engine/files/read-text';
import { REOPEN_COMMAND } from '#engine/protocol/editing';
import type { OpenDocument } from '../workspace/open-document';

/** The fixes for an `encoding` problem. LSP cannot reopen a file, so they are commands of the extension. */
export function reopenActions(document: OpenDocument, diagnostic: Diagnostic): CodeAction[] {
  const action = (title: string, encoding?: string): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnostic],
    isPreferred: encoding !== undefined,
    command: { title, command: REOPEN_COMMAND, arguments: [document.uri, encoding] },
  });
  // Text that was never saved has no bytes to read again.
  if (document.uri.startsWith('untitled:')) return [];
  const encoding = likelyEncoding(document);
  return [...(encoding ? [action(`Reopen as ${encoding}`, encoding)] : []), action('Reopen in another encoding…')];
}

function likelyEncoding(document: OpenDocument): string | undefined {
  const shown = document.encoding.problem()?.encoding;
  const saved = savedEncoding(document);
  // Where bytes were lost although the file is UTF-8, it was damaged before it was saved.
  return shown ?? (saved === 'utf-8' ? undefined : saved);
}

/** What the `blox` command would read the file as. */
function savedEncoding({ uri, model }: OpenDocument): string | undefined {
  try {
    const location = URI.parse(uri);
    if (location.scheme !== 'file') return model.descriptor.encoding;
    const decoder = new ByteDecoder(model.descriptor.encoding);
    for (const chunk of readChunksSync(location.fsPath)) {
      if (/[\u0080-\uffff]/.test(decoder.write(chunk))) return decoder.encoding;
    }
    decoder.end();
    return decoder.encoding;
  } catch {
    return undefined;
  }
}
