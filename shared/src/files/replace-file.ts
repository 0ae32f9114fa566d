import { closeSync, fchmodSync, fchownSync, fsyncSync, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import { accessSync, constants, ftruncateSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BloxError } from '../messages/errors';
import { fileError } from './file-errors';
import { readChunksSync } from './read-text';

/** Writes all of `bytes`, and waits where a pipe is full. */
export function writeAll(file: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(file, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/**
 * New content for a file. It grows beside the file and takes its place in one step, so that a failure or
 * an interruption leaves the original whole. The file keeps its mode and owner, and a link stays a link.
 * Only a file with hard links is overwritten in place, once the draft is whole, since its other names must follow.
 */
export class FileReplacement {
  private readonly target: string;
  /** Absent for a device or a pipe, which is written to directly. */
  private readonly draft: string | undefined;
  private file: number | undefined;
  private readonly hasHardLinks: boolean;

  constructor(private readonly path: string) {
    const original = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    this.target = original?.isFile() ? realpathSync(path) : path;
    this.hasHardLinks = original !== undefined && original.nlink > 1;
    if (original && !original.isFile()) {
      this.file = this.attempt(() => openSync(path, 'w'));
      return;
    }
    const draftName = `.${basename(this.target).slice(0, 48)}.${Math.random().toString(36).slice(2)}.tmp`;
    const draft = (this.draft = join(dirname(this.target), draftName));
    this.attempt(() => {
      // A rename would succeed on a file that its owner has made read-only.
      if (original) accessSync(path, constants.W_OK);
      this.file = openSync(draft, 'wx', original ? 0o600 : 0o666);
      if (!original) return;
      keepOwner(this.file, original);
      fchmodSync(this.file, original.mode);
    });
  }

  write(bytes: Uint8Array): void {
    this.attempt(() => writeAll(this.file ?? -1, bytes));
  }

  commit(): void {
    this.attempt(() => {
      if (this.draft) fsyncSync(this.file ?? -1);
      this.close();
      if (this.draft && !this.hasHardLinks) renameSync(this.draft, this.target);
    });
    if (this.draft && this.hasHardLinks) this.overwriteFrom(this.draft);
  }

  /** Does nothing after `commit`. */
  discard(): void {
    if (this.file === undefined) return;
    this.close();
    if (this.draft) rmSync(this.draft, { force: true });
  }

  private overwriteFrom(draft: string): void {
    let file: number | undefined;
    try {
      file = openSync(this.target, 'r+');
      for (const chunk of readChunksSync(draft)) writeAll(file, chunk);
      ftruncateSync(file, statSync(draft).size);
      fsyncSync(file);
    } catch (error) {
      if (file === undefined) rmSync(draft);
      const failure = fileError(this.path, error);
      if (file === undefined || !(failure instanceof BloxError)) throw failure;
      const message = `${failure.message} It may be written in part. Its whole new content is in ${draft}.`;
      throw new BloxError('file', message, { cause: error });
    } finally {
      if (file !== undefined) closeSync(file);
    }
    rmSync(draft);
  }

  private close(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) closeSync(file);
  }

  private attempt<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const code = (error as NodeJS.ErrnoException).syscall;
      if (code === 'rename' || code === 'close') rmSync(this.draft ?? '', { force: true });
      this.discard();
      throw fileError(this.path, error);
    }
  }
}

function keepOwner(file: number, { uid, gid }: { uid: number; gid: number }): void {
  try {
    fchownSync(file, uid, gid);
  } catch {
    // Only a privileged user may give a file away. For others it becomes theirs, as it does in an editor.
  }
}
