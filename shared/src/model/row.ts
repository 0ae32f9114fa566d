import { NO_FINDINGS, type Finding } from '../messages/problem';
import { Fields } from '../syntax/fields';
import type { Block } from './block';

/**
 * `header` is a line between a block's start and its names that is kept but not parsed. `names` is a row of
 * column names. `text` is a line that belongs to no table. Only `names` and `record` have fields.
 */
export type RowKind = 'title' | 'header' | 'names' | 'record' | 'comment' | 'blank' | 'text';

/** One line, or one record of any number of lines. The machine reuses it: copy what you keep. */
export class Row {
  kind: RowKind = 'text';
  /** The block that is open. After a restart from a checkpoint only its `shape` is sure to be current. */
  block: Block | undefined;
  /** The window that holds the row. Adding `base` makes a position in it absolute. */
  text = '';
  base = 0;
  /** Positions in the window: the row's content is `[start, end)`, and its line end `[end, next)`. */
  start = 0;
  end = 0;
  next = 0;
  line = 1;
  lastLine = 1;
  /** Characters between the start of the line and `start`. It is 0 unless records have their own delimiter. */
  indent = 0;
  readonly fields = new Fields();
  findings: readonly Finding[] = NO_FINDINGS;
  /** Why detection classed the row as it did, where that was not plain. */
  reason: string | undefined;

  get content(): string {
    return this.text.slice(this.start, this.end);
  }

  get lineEnd(): string {
    return this.text.slice(this.end, this.next);
  }
}
