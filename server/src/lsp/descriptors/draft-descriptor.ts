import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { draftDescriptor } from '#engine/descriptor-writer/draft';
import { BloxError } from '#engine/messages/errors';
import { DRAFT_DESCRIPTOR_COMMAND, type Correction, type DescriptorProposal } from '#engine/protocol/descriptors';
import type { Feature } from '../feature';
import { fileNameOf, ownDescriptorLocation } from '../workspace/files';

/** Serves "Create Descriptor" and the commands that correct a layout. */
export const descriptorDrafts: Feature = ({ workspace, addCommand }) => {
  addCommand(DRAFT_DESCRIPTOR_COMMAND, async ([uri, correction]): Promise<DescriptorProposal> => {
    const document = typeof uri === 'string' ? await workspace.get(uri) : undefined;
    if (!document) throw new ResponseError(ErrorCodes.InvalidParams, 'Expected the URI of an open CSV file.');
    const { descriptor, model } = document;
    const own = ownDescriptorLocation(document.uri)?.toString();
    try {
      const checked = correction ? checkCorrection(correction, model.text.lineCount) : undefined;
      const drafted = draftDescriptor(model.text.slice(), fileNameOf(document.uri), descriptor?.text, checked);
      return { uri: descriptor?.uri ?? own ?? null, replaces: descriptor?.text ?? null, ...drafted };
    } catch (error) {
      throw error instanceof BloxError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  });
  return {};
};

function checkCorrection(value: unknown, lineCount: number): Correction {
  const correction = value as Correction;
  const isLine = (line: number): boolean => Number.isInteger(line) && line >= 1 && line <= lineCount;
  const isValid =
    correction.kind === 'block'
      ? isLine(correction.firstLine) && isLine(correction.lastLine) && correction.firstLine <= correction.lastLine
      : isLine(correction.line) &&
        (correction.kind === 'names' || (correction.kind === 'delimiter' && typeof correction.delimiter === 'string'));
  if (!isValid) throw new ResponseError(ErrorCodes.InvalidParams, `Expected a correction on lines 1 to ${lineCount}.`);
  return correction;
}
