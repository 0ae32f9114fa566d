import { writeFile } from 'node:fs/promises';
import {
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  Range,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { LINE_CORRECTIONS } from '#engine/descriptor-writer/corrections';
import { fileError } from '#engine/files/file-errors';
import {
  CORRECT_LAYOUT_COMMAND,
  DRAFT_DESCRIPTOR_COMMAND,
  type Correction,
  type DescriptorProposal,
} from '#engine/protocol/descriptors';
import { runWork, toResponseError } from '../editing/run-work';
import type { Context, Feature } from '../feature';
import { fileNameOf, ownDescriptorLocation, uriKey } from '../workspace/files';

/** Serves "Create Descriptor" and the commands that correct a layout. */
export const descriptorDrafts: Feature = (context) => {
  context.addCommand(DRAFT_DESCRIPTOR_COMMAND, (args, token) => propose(context, args, token));
  context.addCommand(CORRECT_LAYOUT_COMMAND, async (args, token) => save(context, await propose(context, args, token)));
  return {};
};

async function propose(
  context: Context,
  [uri, given]: readonly unknown[],
  token: CancellationToken,
): Promise<DescriptorProposal> {
  const document = typeof uri === 'string' ? await context.workspace.get(uri) : undefined;
  if (!document) throw new ResponseError(ErrorCodes.InvalidParams, 'Expected the URI of an open CSV file.');
  const { descriptor, model } = document;
  const correction = given ? checkCorrection(given, model.text.lineCount) : undefined;
  const outcome = await runWork(
    context,
    document,
    { existing: descriptor?.text, fileName: fileNameOf(document.uri), correction },
    token,
  );
  if ('refused' in outcome) throw toResponseError(outcome.refused);
  const own = ownDescriptorLocation(document.uri)?.toString();
  return { uri: descriptor?.uri ?? own ?? null, replaces: descriptor?.text ?? null, ...outcome.result };
}

/** A descriptor that is open is changed in the editor, and any other on disk. */
async function save(
  { connection, workspace }: Context,
  { uri, text, replaces, warning }: DescriptorProposal,
): Promise<null> {
  const failed = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);
  const open = uri === null ? undefined : workspace.descriptors.open.get(uriKey(uri));
  if (open) {
    const { applied } = await connection.workspace.applyEdit({
      changes: { [open.uri]: [{ range: Range.create(0, 0, open.lineCount, 0), newText: text }] },
    });
    if (!applied) throw failed('The editor did not change the descriptor.');
  } else {
    if (!uri?.startsWith('file:')) throw failed('Save the file first, so that its descriptor has a place.');
    await writeFile(URI.parse(uri).fsPath, text, { flag: replaces === null ? 'wx' : 'w' }).catch((error: unknown) => {
      throw failed((fileError('The descriptor', error) as Error).message);
    });
    workspace.reloadDescriptors();
  }
  if (warning)
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message: warning });
  return null;
}

function checkCorrection(value: unknown, lineCount: number): Correction {
  const correction = value as Correction;
  const { kind } = correction;
  const isLine = (line: number): boolean => Number.isInteger(line) && line >= 1 && line <= lineCount;
  const isValid =
    kind === 'block' || kind === 'keys'
      ? isLine(correction.firstLine) && isLine(correction.lastLine) && correction.firstLine <= correction.lastLine
      : isLine((correction as { line: number }).line) &&
        (kind === 'delimiter'
          ? typeof correction.delimiter === 'string'
          : LINE_CORRECTIONS.some((known) => known === kind));
  if (!isValid) throw new ResponseError(ErrorCodes.InvalidParams, `Expected a correction on lines 1 to ${lineCount}.`);
  return correction;
}
