// The table view. Its page makes calls, and the extension passes on those that are for the server.
import type { Position } from '../document/text-store';
import type { Area, Arrangement, CellAddress, ColumnFigures, GridAction, GridCell } from '../table-view/types';
import type { Interval, PageRow, SelectionFigures, ShownColumn } from '../table-view/types';
import type { TextRange } from './places';

export type * from '../table-view/types';

/** Those of the table edits that the view offers. */
export type ColumnEdit =
  | { readonly kind: 'insertColumn'; readonly side: 'before' | 'after'; readonly name: string }
  | { readonly kind: 'renameColumn'; readonly name: string }
  | { readonly kind: 'moveColumn'; readonly direction: 'left' | 'right' }
  | { readonly kind: 'deleteColumn' };

export type SourceName =
  { readonly kind: 'document' | 'disk'; readonly uri: string } | { readonly kind: 'memory'; readonly id: string };

/** Client to server, with a `TableRequest`. It fails with `ContentModified` where its stamp is not the current one. */
export const TABLE_REQUEST = 'blox/tableView';
/** Client to server, with `{ view }`. */
export const TABLE_CLOSED_NOTIFICATION = 'blox/tableViewClosed';

export interface TableRequest {
  /** Any name that no other view has. */
  readonly view: string;
  readonly source: SourceName;
  readonly method: keyof ServerCalls;
  readonly params: unknown;
}

export interface Tab {
  readonly name: string;
  readonly recordCount: number;
}

export interface Shown {
  /** Names this text in this order. Rows mean nothing without it. */
  readonly stamp: string;
  readonly tabs: readonly Tab[];
  readonly sheet: number;
  readonly isKeyValue: boolean;
  readonly columns: readonly ShownColumn[];
  readonly recordTypes: readonly { readonly value: string; readonly name: string; readonly names: readonly string[] }[];
  readonly rowCount: number;
  /** From 0 to 1, while a file on disk is being indexed. */
  readonly progress?: number;
  readonly doubt?: string;
}

interface Stamped {
  readonly stamp: string;
}

/** Where a cell is: in an open file, or on a line of the file that a row in memory names. */
export type CellPlace =
  | { readonly uri: string; readonly version: number; readonly range: TextRange }
  | { readonly file?: string; readonly line: number };

export interface ServerCalls {
  show(params: { sheet: number; arrangement: Arrangement }): Shown;
  locate(params: Position): CellAddress;
  rowOf(params: Stamped & { record: number }): number | null;
  page(params: Stamped & { rows: Interval; columns: Interval }): PageRow[];
  value(params: Stamped & GridCell): string;
  place(params: Stamped & GridCell): CellPlace;
  figures(params: Stamped & Area): SelectionFigures;
  columnFigures(params: Stamped & { column: number }): ColumnFigures;
  /** It goes round at the end. The columns of `from` and of the result are places in `columns`. */
  find(
    params: Stamped & { text: string; columns: readonly number[]; from: GridCell; isBackwards: boolean },
  ): GridCell | null;
  copy(params: Stamped & Area & { names?: readonly string[] }): string;
  /** The result is the stamp of the edited text, in which the rows have stayed where they were. */
  edit(params: Stamped & { action: GridAction }): string;
}

export interface HostCalls {
  /** The page is ready. The result has what `keep` was last given for this file. */
  start(params: object): { state?: unknown; cursor?: Position; canEdit: boolean; canSave: boolean; hasText: boolean };
  keep(params: { state: unknown }): void;
  writeClipboard(params: { text: string }): void;
  readClipboard(params: object): string;
  showInText(params: CellPlace): void;
  fix(params: CellPlace): void;
  editColumn(params: { place: CellPlace; edit: ColumnEdit }): void;
  /** Both give null where the user has dismissed the question. */
  ask(params: { prompt: string; value?: string }): string | null;
  pickTab(params: { tabs: readonly Tab[] }): number | null;
  /** The first is for tables in memory. */
  save(params: object): void;
  saveFile(params: object): void;
}

export type Calls = ServerCalls & HostCalls;

export type FromTable =
  | { readonly kind: 'call'; readonly id: number; readonly method: keyof Calls; readonly params: unknown }
  | { readonly kind: 'cancel'; readonly id: number };

export interface CallFailure {
  readonly reason: 'outdated' | 'cancelled' | 'failed';
  readonly message: string;
}

export type ToTable =
  | { readonly kind: 'answer'; readonly id: number; readonly result?: unknown; readonly failure?: CallFailure }
  | { readonly kind: 'changed' | 'showInText' }
  | { readonly kind: 'reveal'; readonly cursor: Position };
