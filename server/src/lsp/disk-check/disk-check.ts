import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { WorkDoneProgressParams } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Descriptor } from '#engine/model/descriptor';
import { fileError } from '#engine/files/file-errors';
import { BloxError } from '#engine/messages/errors';
import { parseDescriptor } from '#engine/library/options';
import { inTextOrder } from '#engine/library/parse';
import { RowReader } from '#engine/machine/row-reader';
import type { Problem, Severity } from '#engine/messages/problem';
import { problemLimit, type Settings } from '#engine/protocol/workspace';
import { CHECK_FROM_DISK_REQUEST, type DiskCheck } from '#engine/protocol/disk-check';
import type { Feature } from '../feature';
import { Pace } from '../workspace/pace';

/** Checks a saved file of any size, for those that the editor keeps from its extensions. */
export const diskCheck: Feature = ({ connection, workspace }) => {
  connection.onRequest(CHECK_FROM_DISK_REQUEST, async (params: { uri: string } & WorkDoneProgressParams, token) => {
    const { scheme, fsPath } = URI.parse(params.uri);
    const progress = connection.window.attachWorkDoneProgress(params.workDoneToken);
    try {
      if (scheme !== 'file') throw new BloxError('file', `${basename(fsPath)}: Only a file on disk can be checked.`);
      const found = await workspace.descriptors.find(params.uri);
      const descriptor = found ? (found.descriptor ?? parseDescriptor(found.text, basename(found.path))) : {};
      progress.begin(`Checking ${basename(fsPath)}`, 0, undefined, true);
      return await checkFile(fsPath, descriptor, workspace.settings, new Pace(token), (done) => progress.report(done));
    } catch (error) {
      const worded = fileError(basename(fsPath), error);
      throw worded instanceof BloxError ? new ResponseError(LSPErrorCodes.RequestFailed, worded.message) : worded;
    } finally {
      progress.done();
    }
  });
  return {};
};

async function checkFile(
  path: string,
  descriptor: Descriptor,
  { problems: settings }: Settings,
  pace: Pace,
  reportPercentage: (done: number) => void,
): Promise<DiskCheck> {
  const limit = problemLimit(settings);
  const overrides = settings?.severity ?? {};
  const hasOverrides = Object.keys(overrides).length > 0;
  const problems: Problem[] = [];
  const counts: Record<Severity, number> = { error: 0, warning: 0, info: 0 };
  let [blocks, records] = [0, 0];
  const reader = new RowReader(descriptor, {
    blockEnd({ recordCount }) {
      blocks++;
      records += recordCount;
    },
    problem(usual, word) {
      // Wording a million problems that nobody will see would take longer than finding them.
      const problem = problems.length < limit || hasOverrides ? word() : undefined;
      const chosen = problem && overrides[problem.code];
      if (chosen === 'off') return;
      const severity = chosen && chosen in counts ? chosen : usual;
      counts[severity]++;
      if (problem && problems.length < limit) problems.push({ ...problem, severity });
    },
  });

  const { size } = await stat(path);
  let [read, reported] = [0, 0];
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    reader.write(chunk);
    read += chunk.length;
    const done = Math.min(100, Math.floor((100 * read) / size));
    if (done > reported) reportPercentage((reported = done));
    if (pace.isDue) await pace.pause();
  }
  reader.end();
  return { problems: inTextOrder(problems), counts, blocks, records };
}
