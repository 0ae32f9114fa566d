import { closeSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '../files/file-errors';
import { writeAll } from '../files/replace-file';

const MOST_BYTES_IN_MEMORY = 2 ** 24;

/** Keeps pieces of bytes for later: the first in memory, and the rest in a temporary file. */
export class Spool {
  private held = 0;
  private written = 0;
  private file: number | undefined;

  get hasSpilled(): boolean {
    return this.file !== undefined;
  }

  /** The result gives the bytes back, until the spool is closed. */
  keep(bytes: Buffer): () => Buffer {
    if (this.held + bytes.length > MOST_BYTES_IN_MEMORY) return this.spill(bytes);
    this.held += bytes.length;
    return () => bytes;
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private spill(bytes: Buffer): () => Buffer {
    const file = (this.file ??= openNameless((path) => openSync(path, 'w+')));
    const [position, length] = [this.written, bytes.length];
    try {
      writeAll(file, bytes);
    } catch (error) {
      throw fileError(tmpdir(), error);
    }
    this.written += length;
    return () => {
      const piece = Buffer.allocUnsafeSlow(length);
      readSync(file, piece, 0, length, position);
      return piece;
    };
  }
}

/** Opens a temporary file and removes its name at once, so that nothing is left however the program ends. */
export function openNameless<Opened>(open: (path: string) => Opened): Opened {
  try {
    const folder = mkdtempSync(join(tmpdir(), 'blox-'));
    try {
      return open(join(folder, 'data'));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  } catch (error) {
    throw fileError(tmpdir(), error);
  }
}
