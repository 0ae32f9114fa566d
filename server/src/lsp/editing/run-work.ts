import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { WORK_TITLE } from '#engine/protocol/editing';
import type { Context } from '../feature';
import { WorkThread } from '../work-thread';
import type { OpenDocument } from '../workspace/open-document';
import { perform, type Outcome, type Refused, type Work } from './work';
import type { Task } from './worker';
import { OUTDATED, sourceOf } from './workspace-edit';

/** Working out an edit reads the whole file again. Up to this size, that is over before a thread would have started. */
const LARGEST_SMALL_FILE = 2 ** 18;

export function isSmall({ model }: OpenDocument): boolean {
  return model.text.length <= LARGEST_SMALL_FILE;
}

/** A large file is worked on by a thread of its own, which ends as soon as the work is cancelled or outdated. */
export async function runWork<Given extends Work>(
  context: Context,
  document: OpenDocument,
  work: Given,
  token: CancellationToken,
): Promise<Outcome<Given>> {
  const source = sourceOf(document);
  if (isSmall(document)) return perform(source, work);
  const { model, version, descriptor } = document;
  const { changed, closed } = context.workspace;
  const thread = new WorkThread<Task>('edit-worker.js', 'work on the block');
  const outdate = (): void => thread.stop(new ResponseError(LSPErrorCodes.RequestFailed, OUTDATED));
  const listeners = [
    changed.event(() => (document.version !== version || document.descriptor !== descriptor) && outdate()),
    closed.event((other) => other === document && outdate()),
  ];
  const task = { text: model.text.slice(), descriptor: model.descriptor, descriptorText: source.descriptorText, work };
  try {
    return (await thread.askOnce(context, WORK_TITLE, task, token)) as Outcome<Given>;
  } finally {
    for (const listener of listeners) listener.dispose();
  }
}

export function toResponseError({ message, remedy }: Refused): Error {
  return new ResponseError(LSPErrorCodes.RequestFailed, message, remedy);
}
