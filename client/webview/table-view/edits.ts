import type { GridAction } from '#engine/protocol/table-view';
import { call, failedAs } from './host';
import type { Table } from './table';

/** Sends edits one after another, so that fast typing loses none. */
export class Edits {
  private queue: Promise<unknown> = Promise.resolve();
  /** From the stamp before an edit of this page to the one after it, where the page knew how that edit would leave the rows. */
  private readonly successors = new Map<string, string>();
  private pending = 0;
  private lastSent = 0;
  private lastDropped = 0;
  /** The values that were refused since the queue was last empty. Each message takes the place of the one before. */
  private refused: string[] = [];

  constructor(private readonly table: Table) {}

  /** Settles when all that was sent has been made or refused, and is shown. */
  get settled(): Promise<unknown> {
    return this.queue;
  }

  get isPending(): boolean {
    return this.pending > 0;
  }

  /** @param stamp That of the rows which the user saw. */
  send(action: GridAction, stamp = this.table.shown.stamp): Promise<void> {
    const { table, successors } = this;
    const turn = ++this.lastSent;
    const run = async (): Promise<void> => {
      let current = stamp;
      while (successors.has(current)) current = successors.get(current) as string;
      try {
        if (turn <= this.lastDropped) throw new Error('The new record was not made.');
        const next = await table.status.busy('Editing…', (signal) => call('edit', { stamp: current, action }, signal));
        if (
          next !== current &&
          (action.kind === 'set' || action.kind === 'fillDown' || (action.kind === 'paste' && !action.isNew))
        )
          successors.set(current, next);
        if (successors.size > 100) successors.delete(successors.keys().next().value as string);
      } catch (error) {
        // What was typed next was meant for a record that is not there.
        if (action.kind === 'set' && action.isNew) this.lastDropped = this.lastSent;
        if (action.kind !== 'set' || action.value === '' || failedAs(error, 'cancelled')) throw error;
        this.refused.push(action.value);
        throw new Error(`${(error as Error).message} You had typed: ${this.refused.join(' | ')}`, { cause: error });
      } finally {
        if (--this.pending === 0) await table.refresh();
      }
    };
    if (this.pending++ === 0) this.refused = [];
    table.status.say('');
    const sent = this.queue.then(run);
    this.queue = sent.catch(() => undefined);
    return sent;
  }
}
