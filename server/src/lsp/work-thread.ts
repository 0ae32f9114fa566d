import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { CancellationToken, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Context } from './feature';

export type Reply = { readonly progress: string } | { readonly answer: unknown } | { readonly failure: string };

/** Work on a thread of its own: it cannot hold up other requests, and can be stopped at any point. */
export class WorkThread<Task> {
  private readonly worker: Worker;
  /** The thread answers in the order in which it was asked. */
  private readonly waiting: { resolve(answer: unknown): void; reject(error: Error): void }[] = [];
  private ending: Error | undefined;

  /**
   * @param bundle The thread's file, beside the server's.
   * @param noun What messages call the work.
   */
  constructor(
    bundle: string,
    private readonly noun: string,
    private onProgress?: (message: string) => void,
  ) {
    this.worker = new Worker(join(__dirname, bundle));
    this.worker.on('message', (reply: Reply) => {
      if (this.ending) return;
      if ('progress' in reply) this.onProgress?.(reply.progress);
      else if ('answer' in reply) this.waiting.shift()?.resolve(reply.answer);
      else this.waiting.shift()?.reject(new ResponseError(LSPErrorCodes.RequestFailed, reply.failure));
    });
    this.worker.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'ERR_WORKER_OUT_OF_MEMORY' ? `There is not enough memory for this ${noun}.` : message;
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

  /** Runs the thread's only task, with a progress report that can be cancelled, where the client shows those. */
  async askOnce(
    { connection, client }: Context,
    title: string,
    task: Task,
    token: CancellationToken,
  ): Promise<unknown> {
    let progress: WorkDoneProgressServerReporter | undefined;
    try {
      if (client.window?.workDoneProgress) progress = await connection.window.createWorkDoneProgress();
      progress?.begin(title, undefined, undefined, true);
      this.onProgress = (message) => progress?.report(message);
      this.stopOn(token);
      if (progress) this.stopOn(progress.token);
      return await this.ask(task);
    } finally {
      this.stop();
      progress?.done();
    }
  }

  stopOn(token: CancellationToken): void {
    if (token.isCancellationRequested) this.stop();
    else token.onCancellationRequested(() => this.stop());
  }

  stop(reason: Error = new ResponseError(LSPErrorCodes.RequestCancelled, `The ${this.noun} was cancelled.`)): void {
    this.ending ??= reason;
    for (const { reject } of this.waiting.splice(0)) reject(this.ending);
    void this.worker.terminate();
  }
}
