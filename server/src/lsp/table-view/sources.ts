// The three kinds of source, each kept up to date with what it shows.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import { Refusal } from '#engine/editing/refusal';
import { fileError } from '#engine/files/file-errors';
import { parseDescriptor } from '#engine/library/options';
import type { SourceName } from '#engine/protocol/table-view';
import { DiskSource } from '#engine/table-view/disk-source';
import { documentSource } from '#engine/table-view/document-source';
import { memorySource, type MemoryTable } from '#engine/table-view/memory-source';
import type { TableSource } from '#engine/table-view/source';
import type { Context } from '../feature';
import type { OpenDocument } from '../workspace/open-document';

const INDEXING_MILLISECONDS_A_TURN = 2;

export interface Snapshot {
  readonly source: TableSource;
  /** Set where it can be edited. */
  readonly document?: OpenDocument;
  isOutdated(): boolean;
}

export interface LiveSource {
  /** The same object for as long as it is not outdated. */
  current(): Promise<Snapshot>;
  close?(): void;
}

const registered = new Map<string, Snapshot>();

/** Makes tables known to views of `id`, in place of any that had it. The result frees them. */
export function registerTables(id: string, tables: readonly MemoryTable[]): () => void {
  const snapshot = {
    source: memorySource(tables, randomUUID()),
    isOutdated: (): boolean => registered.get(id) !== snapshot,
  };
  registered.set(id, snapshot);
  return () => void (snapshot.isOutdated() || registered.delete(id));
}

export function openSource(context: Context, name: SourceName): LiveSource {
  if (name.kind !== 'memory') return (name.kind === 'disk' ? onDisk : inEditor)(context, name.uri);
  return {
    async current() {
      const snapshot = registered.get(name.id);
      if (!snapshot) throw new Refusal('These results are no longer there. Run the query again.');
      return snapshot;
    },
    close: () => registered.delete(name.id),
  };
}

function inEditor({ workspace }: Context, uri: string): LiveSource {
  let snapshot: Snapshot | undefined;
  return {
    async current() {
      const document = await workspace.get(uri);
      if (!document) throw new Refusal('This file is not open, or "blox.exclude" leaves it alone.');
      if (snapshot?.document === document && !snapshot.isOutdated()) return snapshot;
      const { version, descriptor, model } = document;
      const { settings } = workspace;
      return (snapshot = {
        document,
        source: documentSource(model, randomUUID(), settings.problems?.severity),
        isOutdated: () =>
          document.version !== version || document.descriptor !== descriptor || workspace.settings !== settings,
      });
    },
  };
}

function onDisk({ workspace }: Context, uri: string): LiveSource {
  const { scheme, fsPath } = URI.parse(uri);
  let open: { snapshot: Snapshot; file: number; state: string } | undefined;
  let isClosed = false;
  const release = (): void => {
    if (open) closeSync(open.file);
    open = undefined;
  };
  const current = async (): Promise<Snapshot> => {
    if (scheme !== 'file') throw new Refusal('Only a file on disk can be shown in this way.');
    const found = await workspace.descriptors.find(uri);
    if (isClosed) throw new Refusal('The view has been closed.');
    const { size, mtimeMs, ino } = statSync(fsPath);
    const state = JSON.stringify([size, mtimeMs, ino, found?.text]);
    if (open?.state === state) return open.snapshot;
    release();
    const descriptor = found ? (found.descriptor ?? parseDescriptor(found.text, basename(found.path))) : {};
    const file = openSync(fsPath, 'r');
    const read = (position: number, length: number): Uint8Array => {
      const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
      return buffer.subarray(0, readSync(file, buffer, 0, buffer.length, position));
    };
    try {
      const source = new DiskSource({ size, read }, descriptor, randomUUID(), workspace.settings.problems?.severity);
      const snapshot: Snapshot = { source, isOutdated: () => open?.snapshot !== snapshot };
      open = { snapshot, file, state };
      // The next request starts again, and so reports why the file cannot be read.
      index(source, snapshot).catch(() => snapshot.isOutdated() || release());
      return snapshot;
    } catch (error) {
      closeSync(file);
      throw error;
    }
  };
  return {
    current: () => current().catch((error: unknown) => Promise.reject(fileError(basename(fsPath), error))),
    close() {
      isClosed = true;
      release();
    },
  };
}

async function index(source: DiskSource, snapshot: Snapshot): Promise<void> {
  for (await nextTurn(); !snapshot.isOutdated(); await nextTurn()) {
    const due = performance.now() + INDEXING_MILLISECONDS_A_TURN;
    while (performance.now() < due) if (!source.grow()) return;
  }
}
