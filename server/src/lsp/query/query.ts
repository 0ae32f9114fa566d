import { createReadStream, existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressParams,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { FileReplacement } from '#engine/files/replace-file';
import { parseDescriptor } from '#engine/library/options';
import { BloxError } from '#engine/messages/errors';
import { EXPORT_REQUEST, QUERY_REQUEST, QUERY_SCHEMA_REQUEST } from '#engine/protocol/query';
import type { ExportRequest, FileRequest, QueryFile, QueryOutcome } from '#engine/protocol/query';
import type { Context, Feature } from '../feature';
import { registerTables } from '../table-view';
import { WorkThread } from '../work-thread';
import { uriKey } from '../workspace/files';
import type { Input, Job, ShownResult, Task } from './jobs';

type Request = FileRequest & WorkDoneProgressParams;

export const query: Feature = (context) => {
  const { connection, workspace } = context;
  const answer = <Params extends Request>(
    method: string,
    handle: (params: Params, token: CancellationToken) => Promise<unknown>,
  ): unknown =>
    connection.onRequest(method, (params: Params, token: CancellationToken) =>
      handle(params, token).catch((error: unknown) => {
        throw error instanceof BloxError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
      }),
    );

  answer(QUERY_SCHEMA_REQUEST, async (params: Request & { line?: number }, token) => {
    const { line, files } = params;
    if (line === undefined) return run(context, params, { kind: 'schema' }, token);
    const document = await workspace.getEvenIfExcluded(files[0].uri);
    const block = document?.model.cellAt(document.offsetAt({ line, character: 0 }))?.row.block?.index;
    return run(context, params, { kind: 'schema', example: { block } }, token);
  });
  answer(QUERY_REQUEST, async (params: Request & { sql: string; id: string }, token): Promise<QueryOutcome> => {
    const { columns, rows, ...outcome } = (await run(
      context,
      params,
      { kind: 'query', sql: params.sql },
      token,
    )) as ShownResult;
    registerTables(params.id, [{ name: 'Result', columns, rows }]);
    return outcome;
  });
  answer(EXPORT_REQUEST, (params: Request & ExportRequest, token) => exportFiles(context, params, token));
  return {};
};

async function run(
  context: Context,
  { files, workDoneToken }: Request,
  job: Job,
  token: CancellationToken,
): Promise<unknown> {
  const inputs = await Promise.all(files.map((file) => inputOf(context, file)));
  const progress = context.connection.window.attachWorkDoneProgress(workDoneToken);
  const thread = new WorkThread<Task>('query-worker.js', job.kind === 'export' ? 'export' : 'query', (message) =>
    progress.report(message),
  );
  try {
    progress.begin('');
    thread.stopOn(token);
    return await thread.ask({ inputs, job });
  } finally {
    thread.stop();
    progress.done();
  }
}

async function inputOf({ workspace }: Context, { uri, name, text }: QueryFile): Promise<Input> {
  const open = await workspace.getEvenIfExcluded(uri);
  const found = open ? open.descriptor : await workspace.descriptors.find(uri);
  const descriptor = found ? (found.descriptor ?? parseDescriptor(found.text, basename(found.path))) : {};
  const content = open?.model.text.slice() ?? text;
  return content === undefined
    ? { name, descriptor, path: URI.parse(uri).fsPath }
    : { name, descriptor, text: content };
}

/** The thread writes into a temporary folder, so that stopping it at any point leaves nothing behind. */
async function exportFiles(
  context: Context,
  request: Request & ExportRequest,
  token: CancellationToken,
): Promise<QueryOutcome> {
  const { sql, format, files, replaces } = request;
  const { scheme, fsPath } = URI.parse(request.target);
  if (scheme !== 'file') throw new BloxError('file', `${basename(fsPath)}: Only a file on disk can be written.`);
  if (files.some(({ uri }) => uriKey(uri) === uriKey(request.target))) {
    throw new BloxError('file', `${basename(fsPath)}: This is the input. Write to another file.`);
  }
  const folder = await mkdtemp(join(tmpdir(), 'blox-'));
  try {
    const outcome = (await run(
      context,
      request,
      { kind: 'export', sql, format, folder },
      token,
    )) as Required<QueryOutcome>;
    if (format !== 'parquet' || sql !== undefined) {
      await copy(join(folder, outcome.written[0]), fsPath);
      return { ...outcome, written: [basename(fsPath)] };
    }
    const existing = outcome.written.filter((name) => existsSync(join(fsPath, name)));
    if (existing.length > 0 && !replaces) return { ...outcome, written: [], existing };
    for (const name of outcome.written) await copy(join(folder, name), join(fsPath, name));
    return outcome;
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function copy(from: string, to: string): Promise<void> {
  const file = new FileReplacement(to);
  try {
    for await (const chunk of createReadStream(from) as AsyncIterable<Buffer>) file.write(chunk);
    file.commit();
  } finally {
    file.discard();
  }
}
