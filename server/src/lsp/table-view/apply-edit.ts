import { MessageType, ShowMessageRequest, type CancellationToken } from 'vscode-languageserver';
import { draftDescriptor } from '#engine/descriptor-writer/draft';
import { readDescriptor } from '#engine/descriptor/read';
import { BlockDocument } from '#engine/document/block-document';
import type { TextChange } from '#engine/document/changes';
import { planRecordEdit, type RecordEdit } from '#engine/editing/records';
import { Refusal, UnsteadyLayout, unlessRefused } from '#engine/editing/refusal';
import { CREATE_DESCRIPTOR_REQUEST, type NewDescriptor } from '#engine/protocol/descriptors';
import { cancelled } from '../editing/planning';
import { OUTDATED, toWorkspaceEdit } from '../editing/workspace-edit';
import type { Context } from '../feature';
import { fileNameOf, ownDescriptorLocation } from '../workspace/files';
import type { OpenDocument } from '../workspace/open-document';

const WITH_DESCRIPTOR = 'Create Descriptor and Edit';
const FILE_ONLY = 'Edit File Only';
/** An editor reports a change as it makes it. This is for one that does not. */
const LONGEST_WAIT_MS = 5000;

/**
 * Has the editor make an edit as one step, for this version of the text only.
 * @param during Is given the time from sending the edit until the changed text is here. No question is open in it.
 */
export async function applyRecordEdit(
  context: Context,
  document: OpenDocument,
  block: number,
  edit: RecordEdit,
  token: CancellationToken,
  during: (applied: Promise<void>) => Promise<void>,
): Promise<void> {
  const { version } = document;
  const ensureWanted = (): void => {
    if (token.isCancellationRequested) throw cancelled();
    if (document.version !== version) throw new Refusal(OUTDATED);
  };
  let changes: TextChange[];
  try {
    changes = planRecordEdit({ document: document.model }, block, edit);
  } catch (error) {
    if (!(error instanceof UnsteadyLayout)) throw error;
    changes = await askForWay(context, document, block, edit, error, ensureWanted);
  }
  ensureWanted();
  if (changes.length > 0) await during(apply(context, document, changes));
}

async function apply(context: Context, document: OpenDocument, changes: readonly TextChange[]): Promise<void> {
  const { version } = document;
  const { applied } = await context.connection.workspace.applyEdit(toWorkspaceEdit(context, document, { changes }));
  if (!applied) {
    throw new Refusal(document.version === version ? 'The edit was not applied. The file may be read-only.' : OUTDATED);
  }
  if (document.version !== version) return;
  await new Promise<void>((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const timer = setTimeout(end, LONGEST_WAIT_MS);
    const listener = context.workspace.changed.event(() => document.version !== version && end());
  });
}

async function askForWay(
  { connection, workspace }: Context,
  { uri, model, descriptor }: OpenDocument,
  block: number,
  edit: RecordEdit,
  { reason }: UnsteadyLayout,
  ensureWanted: () => void,
): Promise<TextChange[]> {
  const fileOnly = planRecordEdit({ document: model, ignoresLayout: true }, block, edit);
  const pinned = descriptor ? undefined : planPinned(model, uri, block, edit);
  const actions = (pinned ? [WITH_DESCRIPTOR, FILE_ONLY] : [FILE_ONLY]).map((title) => ({ title }));
  const message = `The edit is waiting, because ${reason}.`;
  const answer = await connection.sendRequest(ShowMessageRequest.type, { type: MessageType.Warning, message, actions });
  // The question cannot be taken back, so its answer may come long after the edit was given up.
  ensureWanted();
  if (answer?.title === FILE_ONLY) return fileOnly;
  if (!answer || !pinned) throw cancelled();
  const params: NewDescriptor = { file: uri, uri: ownDescriptorLocation(uri)?.toString() ?? null, text: pinned.text };
  if (!(await connection.sendRequest(CREATE_DESCRIPTOR_REQUEST, params))) throw cancelled();
  // Edits that wait behind this one go on only if its rows are known, and that takes the new layout.
  workspace.reloadDescriptors();
  await workspace.get(uri);
  return pinned.changes;
}

/** The edit under a descriptor that holds the layout as it is now, if it goes through then. */
function planPinned(
  model: BlockDocument,
  uri: string,
  block: number,
  edit: RecordEdit,
): { text: string; changes: TextChange[] } | undefined {
  const whole = model.text.slice();
  const { text } = draftDescriptor(whole, fileNameOf(uri), undefined);
  const document = new BlockDocument(whole, readDescriptor(text).descriptor);
  const isSame = JSON.stringify(document.blocks()[block]?.records) === JSON.stringify(model.blocks()[block].records);
  const changes = isSame && unlessRefused(() => planRecordEdit({ document }, block, edit));
  return changes ? { text, changes } : undefined;
}
