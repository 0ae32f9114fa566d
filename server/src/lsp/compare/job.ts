import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { checkOptions } from '#engine/compare/options';
import type { Descriptor } from '#engine/model/descriptor';
import type { CompareOptions, SideInput } from '#engine/protocol/compare';
import type { Workspace } from '../workspace/workspace';

/** All that a thread needs to compare two files. */
export interface Job {
  readonly files: readonly JobFile[];
  readonly options: CompareOptions;
  readonly warnings: readonly string[];
}

export interface JobFile {
  readonly name: string;
  /** A file on disk is left for the thread to read. */
  readonly content: string | Uint8Array | { readonly path: string };
  readonly descriptor: Descriptor;
  readonly isBorrowed: boolean;
}

/** Open buffers go before the disk, and a file that no descriptor covers is read with the other one's. */
export async function gatherJob(workspace: Workspace, left: SideInput, right: SideInput, given: unknown): Promise<Job> {
  let options: CompareOptions;
  try {
    options = checkOptions(given);
  } catch (error) {
    throw new ResponseError(ErrorCodes.InvalidParams, (error as Error).message);
  }
  const inputs = [left, right];
  const found = await Promise.all(
    inputs.map(({ uri }) => (uri === undefined ? undefined : workspace.descriptors.find(uri))),
  );
  const files = await Promise.all(
    inputs.map(async (input, at) => ({
      name: input.name,
      content: await contentOf(workspace, input),
      descriptor: (found[at] ?? found[1 - at])?.descriptor ?? {},
      isBorrowed: found[at] === undefined,
    })),
  );
  const broken = found.flatMap((applied) => (applied && !applied.descriptor ? applied.path : []));
  const warnings = [...new Set(broken)].map((path) => `The descriptor ${path} is broken, so the layout was detected.`);
  return { files, options, warnings };
}

async function contentOf(
  workspace: Workspace,
  { name, uri = '', text, bytes, isSaved }: SideInput,
): Promise<JobFile['content']> {
  if (bytes !== undefined) return Buffer.from(bytes, 'base64');
  const known = text ?? (isSaved ? undefined : (await workspace.getEvenIfExcluded(uri))?.model.text.slice());
  if (known !== undefined) return known;
  const location = URI.parse(uri);
  if (location.scheme === 'file') return { path: location.fsPath };
  const saved = await workspace.saved.read(location);
  if (saved === undefined)
    throw new ResponseError(LSPErrorCodes.RequestFailed, `${name}: It is not open, and cannot be read.`);
  return saved;
}
