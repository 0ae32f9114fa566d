import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Question } from '../../../../shared/src/protocol/compare';
import type { Job } from './job';

export type Task = { readonly type: 'result' | 'overview'; readonly job: Job } | Question;
export type Reply = { readonly progress: string } | { readonly answer: unknown } | { readonly failure: string };

/** One comparison on a thread of its own: it cannot hold up other requests, and can be stopped at any point. */
export class CompareThread {
  private readonly worker = new Worker(join(__dirname, 'compare-worker.js'));
  /** The thread answers in the order in which it was asked. */
  private readonly waiting: { resolve(answer: unknown): void; reject(error: Error): void }[] = [];
  private ending: Error | undefined;

  constructor(onProgress: (message: string) => void) {
    this.worker.on('message', (reply: Reply) => {
      if (this.ending) return;
      if ('progress' in reply) onProgress(reply.progress);
      else if ('answer' in reply) this.waiting.shift()?.resolve(reply.answer);
      else this.waiting.shift()?.reject(new ResponseError(LSPErrorCodes.RequestFailed, reply.failure));
    });
    this.worker.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause =
        code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'There is not enough memory to compare these files.' : message;
      this.stop(new ResponseError(LSPErrorCodes.RequestFailed, cause));
    });
    this.worker.unref();
  }

  ask(task: Task): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.waiting.push({ resolve, reject });
      this.worker.postMessage(task);
    });
  }

  stopOn(token: CancellationToken): void {
    if (token.isCancellationRequested) this.stop();
    else token.onCancellationRequested(() => this.stop());
  }

  stop(reason: Error = new ResponseError(LSPErrorCodes.RequestCancelled, 'The comparison was cancelled.')): void {
    this.ending ??= reason;
    for (const { reject } of this.waiting.splice(0)) reject(this.ending);
    void this.worker.terminate();
  }
}
