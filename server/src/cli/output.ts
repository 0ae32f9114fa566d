import { existsSync, fstatSync, statSync } from 'node:fs';
import { fileError } from '#engine/files/file-errors';
import { FileReplacement, writeAll } from '#engine/files/replace-file';
import { BloxError } from '#engine/messages/errors';

/** Thrown where the reader of the output has gone, as `head` does. The command then ends without a word. */
export class ClosedPipe extends Error {}

const FLUSH_SIZE = 2 ** 15;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Collects text and writes it in large pieces. Writing blocks, so a slow reader slows the command and memory stays flat. */
export class Output {
  private pending = '';

  constructor(private readonly send: (text: string) => void) {}

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_SIZE) this.flush();
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    if (text !== '') this.send(text);
  }
}

/** Setting up `process.stdout` takes time that a short run would notice, so only a device is asked. */
export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (descriptor === 0 ? process.stdin : descriptor === 1 ? process.stdout : process.stderr).isTTY === true;
}

/** Standard output. A terminal gets text, in which control characters are made visible unless `isTrusted`. */
export function standardOutput(options: { encode?: (text: string) => Uint8Array; isTrusted?: boolean } = {}): Output {
  const { encode = (text) => Buffer.from(text), isTrusted } = options;
  if (isTerminal(1)) {
    return new Output((text) => {
      clearStatus();
      process.stdout.write(isTrusted ? text : text.replace(/[^\P{Cc}\t\n\r]|\r(?!\n|$)/gu, escapeControl));
    });
  }
  return new Output((text) => writeStandardOutput(encode(text)));
}

function writeStandardOutput(bytes: Uint8Array): void {
  try {
    writeAll(1, bytes);
  } catch (error) {
    const isClosed = ['EPIPE', 'ECONNRESET', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '');
    throw isClosed ? new ClosedPipe() : fileError('standard output', error);
  }
}

const unfinished = new Set<FileReplacement>();
let isWatching = false;

/** Starts to replace a file. Unless it is committed, its draft is removed when the command ends or is interrupted. */
export function startReplacing(path: string): Pick<FileReplacement, 'write' | 'commit' | 'discard'> {
  if (!isWatching) {
    isWatching = true;
    const discardAll = (): void => unfinished.forEach((file) => file.discard());
    process.once('exit', discardAll);
    for (const signal of SIGNALS) {
      process.once(signal, () => {
        discardAll();
        process.kill(process.pid, signal);
      });
    }
  }
  const file = new FileReplacement(path);
  unfinished.add(file);
  const finish = (how: 'commit' | 'discard') => (): void => {
    unfinished.delete(file);
    file[how]();
  };
  return { write: (bytes) => file.write(bytes), commit: finish('commit'), discard: finish('discard') };
}

/** Output to the file at `path`, which changes only on `close`; without a path, standard output. */
export function openOutput(
  path: string | undefined,
  encode = (text: string): Uint8Array => Buffer.from(text),
): { output: Output; close(): void } {
  const file = path === undefined || path === '-' ? undefined : startReplacing(path);
  const output = file ? new Output((text) => file.write(encode(text))) : standardOutput({ encode });
  return {
    output,
    close() {
      output.flush();
      file?.commit();
    },
  };
}

/** As `openOutput`, for a format that is not text. */
export function openBytes(path: string | undefined): Pick<FileReplacement, 'write' | 'commit'> {
  return path === undefined || path === '-' ? { write: writeStandardOutput, commit() {} } : startReplacing(path);
}

export function refuseToOverwrite(inputPath: string, path: string | undefined): void {
  if (path === undefined || !existsSync(inputPath) || !existsSync(path)) return;
  const [input, output] = [inputPath, path].map((one) => statSync(one, { bigint: true }));
  if (!input.isFile() || input.dev !== output.dev || input.ino !== output.ino) return;
  throw new BloxError('file', `${path}: This is the input. Write to another file or folder.`);
}

/** Users' text for one line of a report: no character in it can move the cursor or start a new line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escapeControl);
}

export function shorten(text: string, most = 60): string {
  return printable(text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : text);
}

function escapeControl(character: string): string {
  const short = ({ '\t': '\\t', '\n': '\\n', '\r': '\\r' } as Record<string, string>)[character];
  return short ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line on standard error. */
export function note(message: string): void {
  clearStatus();
  if (isTerminal(2)) return void process.stderr.write(`${printable(message)}\n`);
  try {
    writeAll(2, Buffer.from(`${printable(message)}\n`));
  } catch {
    // With standard error gone, only the exit status is left to tell.
  }
}

let hasStatus = false;

/** A line on the terminal that the next one replaces. */
export function showStatus(text: string): void {
  process.stderr.write(`\r${printable(text).slice(-(process.stderr.columns || 80) + 1)}\x1b[K`);
  hasStatus = true;
}

export function clearStatus(): void {
  if (hasStatus) process.stderr.write('\r\x1b[K');
  hasStatus = false;
}

/** 1 for findings and 2 for a failure. The worst so far stands. */
export function raiseExitStatus(status: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}
