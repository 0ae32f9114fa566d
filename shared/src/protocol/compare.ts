// What the extension, the server and the compare view tell each other.
import type { Place } from '../compare/input/record-store';
import type { CompareOptions } from '../compare/types';

export type { CompareOptions, Place };
export type SideName = 'left' | 'right';
export type Sides<Item> = Partial<Record<SideName, Item>>;

/** For any client: `[leftUri, rightUri, options?]`. The result is what `blox diff --json` prints. */
export const COMPARE_COMMAND = 'blox.compare';

/** With `StartParams`. The result is an `Overview`, and the server keeps the comparison until it is closed. */
export const START_REQUEST = 'blox/compare/start';
/** With `{ id, question }`. The result is that question's entry in `Answers`. */
export const ASK_REQUEST = 'blox/compare/ask';
/** Client to server, with `{ id }`. */
export const CLOSE_NOTIFICATION = 'blox/compare/close';
/** Server to client, with `{ id, message }`. */
export const PROGRESS_NOTIFICATION = 'blox/compare/progress';

export interface StartParams extends Record<SideName, SideInput> {
  readonly id: number;
  readonly options: CompareOptions;
}

export interface SideInput {
  /** For messages. */
  readonly name: string;
  /** Gives the descriptor, and the text unless that is given. */
  readonly uri?: string;
  readonly text?: string;
  /** In place of the text, as Base64. */
  readonly bytes?: string;
  /** Read it from the disk even if it is open. */
  readonly isSaved?: boolean;
}

export interface Overview {
  readonly differences: number;
  readonly rowCount: number;
  /** No line number in a row is much higher. */
  readonly lastLine: number;
  /** The first ones, those with differences before the others. */
  readonly blocks: readonly BlockSummary[];
  readonly moreBlocks: number;
  readonly ignored: readonly string[];
  readonly warnings: readonly string[];
}

export interface BlockSummary {
  readonly name: string;
  readonly summary: string;
  /** Absent where it has no differences. */
  readonly row?: number;
  /** Absent where no key can be chosen. */
  readonly key?: { readonly description: string; readonly choices: readonly KeyChoice[] };
}

export interface KeyChoice {
  readonly label: string;
  /** As `CompareOptions.key` takes it. */
  readonly name: string;
  readonly isUsed: boolean;
}

/** The characters that a table's columns should fit in. Null asks for all columns. */
export type Room = number | null;

export type Question =
  | { readonly type: 'rows'; readonly from: number; readonly count: number; readonly room: Room }
  | { readonly type: 'place'; readonly row: number; readonly column: number | undefined; readonly side: SideName }
  | { readonly type: 'textDiff' };

export interface Answers {
  readonly rows: RowPage;
  /** On the other side where the row is only there. */
  readonly place: { readonly side: SideName; readonly place: Place } | null;
  readonly textDiff: Record<SideName, string>;
}

export interface RowPage {
  readonly from: number;
  readonly rows: readonly ViewRow[];
  /** Those that the rows refer to. */
  readonly tables: Readonly<Record<number, ViewTable>>;
}

export type Status = 'added' | 'removed' | 'changed' | 'moved';

export type ViewRow =
  | { readonly type: 'block'; readonly name: string; readonly summary: string }
  | ({ readonly type: 'change'; readonly text: string; readonly values: Sides<string> } & RowStart)
  | { readonly type: 'names'; readonly table: number }
  | ({ readonly type: 'record'; readonly table: number; readonly cells: readonly ViewCell[] } & RowStart);

export interface RowStart {
  readonly status: Status;
  readonly lines: Sides<number>;
}

/** A value, or the two values of a changed cell. Long ones are cut. */
export type ViewCell = string | Record<SideName, string>;

export interface ViewTable {
  /** The block, and any record type. */
  readonly title: string;
  readonly columns: readonly ViewColumn[];
  readonly hiddenColumns: number;
}

export interface ViewColumn {
  /** Its place among all columns of the table, shown or not. */
  readonly index: number;
  readonly name: string;
  readonly role?: 'key' | 'added' | 'removed' | 'ignored';
  /** In characters. */
  readonly width: number;
}

/** From the extension to the view. `run` counts the results, so that a late page of an old one is dropped. */
export type ToView =
  | { readonly type: 'settings'; readonly names: Record<SideName, string>; readonly options: CompareOptions }
  | { readonly type: 'working'; readonly message: string }
  | { readonly type: 'stopped'; readonly message: string }
  | { readonly type: 'result'; readonly run: number; readonly overview: Overview }
  | { readonly type: 'page'; readonly run: number; readonly room: Room; readonly page: RowPage };

export type FromView =
  | { readonly type: 'ready' | 'cancel' | 'refresh' | 'swap' | 'textDiff' }
  | { readonly type: 'options'; readonly options: CompareOptions }
  | { readonly type: 'tolerance'; readonly tolerance: number | null }
  | { readonly type: 'chooseKey'; readonly block: number }
  | Extract<Question, { type: 'rows' }>
  | (Extract<Question, { type: 'place' }> & { readonly keepsFocus: boolean });
