import { writeFile } from 'node:fs/promises';
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageRequest } from 'vscode-languageserver';
import type { CancellationToken, WorkspaceEdit } from 'vscode-languageserver';
import { Refusal } from '#engine/editing/refusal';
import type { EditResult } from '#engine/editing/rewrite';
import { fileError } from '#engine/files/file-errors';
import type { EditOutcome, EditRequest } from '#engine/protocol/editing';
import { CREATE_DESCRIPTOR_REQUEST, type NewDescriptor } from '#engine/protocol/descriptors';
import type { Context } from '../feature';
import { fileNameOf, ownDescriptorLocation } from '../workspace/files';
import type { OpenDocument } from '../workspace/open-document';
import { runWork, toResponseError } from './run-work';
import type { Refused } from './work';
import { OUTDATED, toWorkspaceEdit, withDocument } from './workspace-edit';

export interface PlannedEdit extends EditOutcome {
  readonly edit: WorkspaceEdit;
  readonly changesDescriptor: boolean;
}

/** Works out the edit of a request. Where it may, it asks the user what it cannot decide. */
export async function planRequest(
  context: Context,
  document: OpenDocument,
  request: EditRequest,
  token: CancellationToken,
): Promise<PlannedEdit> {
  const { uri, version, descriptor } = document;
  const { range, edit } = request;
  const mayAsk = Boolean(request.mayAsk && context.client.window?.showMessage);
  const work = { selection: document.spanOf(range), edit, mayAsk, fileName: fileNameOf(uri) };
  const outcome = await runWork(context, document, work, token);
  if ('result' in outcome) return planned(context, document, outcome.result);

  // Both files may change while a question is open.
  const ifStill = <Result>(text: string | undefined, next: (now: OpenDocument) => Result): Promise<Awaited<Result>> =>
    withDocument(context, { uri, version }, (now) => {
      if (now.descriptor?.text !== text) throw new Refusal(OUTDATED);
      return next(now);
    });
  const { message, remedy, ways } = outcome.refused;
  // The extension has a list of its own for this question.
  if (mayAsk && remedy.dateOrders && edit.kind === 'sort' && !context.isExtension) {
    const choices = remedy.dateOrders.map((dateOrder) => ({ title: `Read ${dateOrder}`, dateOrder }));
    const { dateOrder } = await ask(context, message, choices);
    const decided = { ...request, edit: { ...edit, dateOrder } };
    return ifStill(descriptor?.text, (now) => planRequest(context, now, decided, token));
  }
  const choices = ways ? choicesAmong(context, document, ways) : [];
  if (choices.length === 0) throw toResponseError(outcome.refused);
  const { result, creates } = await ask(context, `The edit is waiting, because ${ways?.reason}.`, choices);
  if (creates !== undefined) await ifStill(undefined, () => createDescriptor(context, uri, creates));
  return ifStill(creates ?? descriptor?.text, (now) => planned(context, now, result));
}

function planned(context: Context, document: OpenDocument, result: EditResult): PlannedEdit {
  const { changes, cursor, notice, descriptorText } = result;
  const changesDescriptor = descriptorText !== undefined && descriptorText !== document.descriptor?.text;
  const edit = toWorkspaceEdit(context, document, changesDescriptor ? result : { changes });
  return { edit, changed: changes.length > 0 || changesDescriptor, changesDescriptor, cursor, notice };
}

interface Choice {
  readonly title: string;
  readonly result: EditResult;
  /** The text of a descriptor that must be saved first. */
  readonly creates?: string;
}

function choicesAmong(
  { isExtension }: Context,
  { uri, descriptor }: OpenDocument,
  { withDescriptor, fileOnly, newDescriptor: creates }: NonNullable<Refused['ways']>,
): Choice[] {
  const choices: Choice[] = [];
  // A broken descriptor is the user's to mend, and no second one is put in its place.
  const canCreate = !descriptor && (isExtension || ownDescriptorLocation(uri)?.scheme === 'file');
  if (withDescriptor && (creates === undefined || canCreate)) {
    const title = `${creates === undefined ? 'Adapt' : 'Create'} Descriptor and Edit`;
    choices.push({ title, result: withDescriptor, creates });
  }
  if (fileOnly) choices.push({ title: 'Edit File Only', result: fileOnly });
  return choices;
}

async function ask<Answer extends { readonly title: string }>(
  { connection }: Context,
  message: string,
  answers: readonly Answer[],
): Promise<Answer> {
  const actions = answers.map(({ title }) => ({ title }));
  const given = await connection.sendRequest(ShowMessageRequest.type, { type: MessageType.Warning, message, actions });
  const answer = answers.find(({ title }) => title === given?.title);
  if (!answer) throw cancelled();
  return answer;
}

/** It fits the file as it is before the edit, so that undoing the edit leaves the two in step. */
async function createDescriptor({ connection, isExtension }: Context, file: string, text: string): Promise<void> {
  const location = ownDescriptorLocation(file);
  if (isExtension) {
    const params: NewDescriptor = { file, uri: location?.toString() ?? null, text };
    if (!(await connection.sendRequest(CREATE_DESCRIPTOR_REQUEST, params))) throw cancelled();
  } else if (location) {
    await writeFile(location.fsPath, text, { flag: 'wx' }).catch((error: unknown) => {
      throw new Refusal(`Nothing was changed. ${(fileError('The descriptor', error) as Error).message}`);
    });
  }
}

export function cancelled(): Error {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The edit was cancelled.');
}
