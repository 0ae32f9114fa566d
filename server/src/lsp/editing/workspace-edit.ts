import { LSPErrorCodes, ResponseError, type TextDocumentEdit, type TextEdit } from 'vscode-languageserver';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { narrow } from '#engine/document/changes';
import { Refusal } from '#engine/editing/refusal';
import type { EditResult, Source } from '#engine/editing/rewrite';
import type { Place } from '#engine/protocol/editing';
import { rangeIn } from '../diagnostics/diagnostics';
import type { Context } from '../feature';
import { uriKey } from '../workspace/files';
import type { OpenDocument } from '../workspace/open-document';

export const OUTDATED = 'The text has changed in the meantime, so nothing was done. Try again.';

/** Runs `work` on the document of a request, and turns a `Refusal` into the request's error. */
export async function withDocument<Result>(
  { workspace }: Context,
  { uri, version }: Pick<Place, 'uri' | 'version'>,
  work: (document: OpenDocument) => Result,
): Promise<Awaited<Result>> {
  const asked = version ?? workspace.all().find((open) => uriKey(open.uri) === uriKey(uri))?.version;
  try {
    // A descriptor may have been saved an instant ago, and an edit of its older text would damage it.
    workspace.reloadDescriptors();
    const document = await workspace.get(uri);
    if (!document) throw new Refusal('This file is not open, or "blox.exclude" leaves it alone.');
    if (document.version !== asked) throw new Refusal(OUTDATED);
    return await work(document);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, error.message, {});
  }
}

/** A broken descriptor is not in force, so it is not edited either. */
export function sourceOf({ model, descriptor }: OpenDocument): Source {
  return { document: model, descriptorText: descriptor?.descriptor && descriptor.text };
}

/** One edit of the file and its descriptor. It names their versions, so that the editor drops it if it is late. */
export function toWorkspaceEdit(context: Context, document: OpenDocument, result: EditResult): WorkspaceEdit {
  const documentChanges: (TextDocumentEdit & { edits: TextEdit[] })[] = [];
  if (result.changes.length > 0) {
    const textDocument = { uri: document.uri, version: document.version };
    const edits = result.changes.map((change) => ({ range: document.rangeOf(change), newText: change.text }));
    documentChanges.push({ textDocument, edits });
  }
  if (result.descriptorText !== undefined && document.descriptor) {
    const open = context.workspace.descriptors.open.get(uriKey(document.descriptor.uri));
    // An editor drops the byte-order mark of a file that it opens.
    const [text, newText] = [document.descriptor.text, result.descriptorText].map((whole) =>
      open ? whole : whole.replace(/^\uFEFF/, ''),
    );
    const change = narrow(text, { start: 0, end: text.length, text: newText });
    documentChanges.push({
      textDocument: { uri: open?.uri ?? document.descriptor.uri, version: open?.version ?? null },
      edits: [{ range: rangeIn({ text }, change), newText: change.text }],
    });
  }
  if (context.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
