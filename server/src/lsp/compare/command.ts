import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { COMPARE_COMMAND } from '#engine/protocol/compare';
import type { Feature } from '../feature';
import { CompareThread } from './thread';
import { gatherJob } from './job';

/** `blox.compare`, for any client. */
export const compareCommand: Feature = (context) => {
  context.addCommand(COMPARE_COMMAND, async ([left, right, options], token) => {
    if (typeof left !== 'string' || typeof right !== 'string') {
      throw new ResponseError(ErrorCodes.InvalidParams, 'Expected the URIs of two files, and perhaps options.');
    }
    const [leftInput, rightInput] = [left, right].map((uri) => ({ uri, name: nameOf(uri) }));
    const job = await gatherJob(context.workspace, leftInput, rightInput, options);
    return new CompareThread().askOnce(context, 'Blox: Compare', { type: 'result', job }, token);
  });
  return {};
};

function nameOf(uri: string): string {
  try {
    const { scheme, fsPath } = URI.parse(uri, true);
    return scheme === 'file' ? fsPath : uri;
  } catch {
    throw new ResponseError(ErrorCodes.InvalidParams, `${JSON.stringify(uri)} is no URI, such as file:///data/a.csv.`);
  }
}
