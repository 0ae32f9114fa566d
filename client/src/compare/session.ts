import * as vscode from 'vscode';
import {
  ASK_REQUEST,
  CLOSE_NOTIFICATION,
  START_REQUEST,
  type Answers,
  type CompareOptions,
  type Overview,
  type Question,
  type SideInput,
  type SideName,
  type ToView,
} from '#engine/protocol/compare';
import type { Server } from '../server';
import type { Version } from './versions';

/** A finished comparison that the server holds. */
export interface Result {
  readonly id: number;
  readonly overview: Overview;
  readonly versions: Record<SideName, Version>;
  readonly inputs: Record<SideName, SideInput>;
}

let runs = 0;

/** The comparisons of one view. The last result stays of use until a newer one has arrived. */
export class Session implements vscode.Disposable {
  result: Result | undefined;
  /** How long the last result took, in milliseconds. */
  duration = 0;
  private latest: Promise<void> | undefined;
  private running: { readonly id: number; readonly cancellation: vscode.CancellationTokenSource } | undefined;

  constructor(
    private readonly server: Server,
    private readonly tell: (message: ToView) => void,
  ) {}

  /**
   * Takes over from a run that is under way, and resolves once no later one is either.
   * It reports failure to the view, and never rejects.
   */
  async run(versions: Record<SideName, Version>, options: CompareOptions): Promise<void> {
    this.latest = this.attempt(versions, options);
    for (let awaited; awaited !== this.latest;) await (awaited = this.latest);
  }

  cancel(): void {
    if (this.running) this.tell({ type: 'stopped', message: 'The comparison was cancelled.' });
    this.stop();
  }

  progressed(id: number, message: string): void {
    if (id === this.running?.id) this.tell({ type: 'working', message });
  }

  /** Undefined where there is no result, or a newer one has taken its place meanwhile. */
  async ask<Asked extends Question>(question: Asked): Promise<Answers[Asked['type']] | undefined> {
    const { result } = this;
    try {
      const answer =
        result && (await this.server.request<Answers[Asked['type']]>(ASK_REQUEST, { id: result.id, question }));
      return result === this.result ? answer : undefined;
    } catch (error) {
      if (result === this.result) throw error;
      return undefined;
    }
  }

  dispose(): void {
    this.stop();
    if (this.result) this.close(this.result.id);
    this.result = undefined;
  }

  private async attempt(versions: Record<SideName, Version>, options: CompareOptions): Promise<void> {
    this.stop();
    const running = (this.running = { id: ++runs, cancellation: new vscode.CancellationTokenSource() });
    const { id, cancellation } = running;
    const started = Date.now();
    this.tell({ type: 'working', message: 'Comparing…' });
    try {
      const read = async (version: Version): Promise<SideInput> => ({ name: version.name, ...(await version.read()) });
      const inputs = { left: await read(versions.left), right: await read(versions.right) };
      if (this.running !== running) return;
      const overview = await this.server.request<Overview>(
        START_REQUEST,
        { id, ...inputs, options },
        cancellation.token,
      );
      if (this.running !== running) return this.close(id);
      if (this.result) this.close(this.result.id);
      this.result = { id, overview, versions, inputs };
      this.duration = Date.now() - started;
      this.tell({ type: 'result', run: id, overview });
    } catch (error) {
      if (this.running === running)
        this.tell({ type: 'stopped', message: error instanceof Error ? error.message : String(error) });
    } finally {
      if (this.running === running) this.running = undefined;
      cancellation.dispose();
    }
  }

  private stop(): void {
    this.running?.cancellation.cancel();
    this.running = undefined;
  }

  private close(id: number): void {
    if (this.server.client.isRunning()) void this.server.client.sendNotification(CLOSE_NOTIFICATION, { id });
  }
}
