import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { COMPARE_COMMAND } from '../../../../shared/src/protocol/compare';
import type { Feature } from '../feature';
import { CompareThread } from './thread';
import { gatherJob } from './job';

/** `blox.compare`, for any client. */
export const compareCommand: Feature = ({ connection, workspace, client, addCommand }) => {
  addCommand(COMPARE_COMMAND, async ([left, right, options], token) => {
    if (typeof left !== 'string' || typeof right !== 'string') {
      throw new ResponseError(ErrorCodes.InvalidParams, 'Expected the URIs of two files, and perhaps options.');
    }
    const [leftInput, rightInput] = [left, right].map((uri) => ({ uri, name: nameOf(uri) }));
    const job = await gatherJob(workspace, leftInput, rightInput, options);
    const progress = client.window?.workDoneProgress ? await connection.window.createWorkDoneProgress() : undefined;
    progress?.begin('Blox: Compare', undefined, undefined, true);
    const thread = new CompareThread((message) => progress?.report(message));
    thread.stopOn(token);
    if (progress) thread.stopOn(progress.token);
    try {
      return await thread.ask({ type: 'result', job });
    } finally {
      thread.stop();
      progress?.done();
    }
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
