// Table edits and quick fixes. The commands are standard `workspace/executeCommand`, so any editor can run them.
import type { Position } from '../document/text-store';
import type { DateOrder } from '../editing/column-order';
import type { Extract, ExtractFormat } from '../editing/extract';
import type { TableEdit } from '../editing/table-edit';
import type { TextRange } from './places';

export type { Quoting } from '../editing/quoting';
export type { DateOrder, Extract, ExtractFormat, TableEdit, TextRange };

/** A cursor or selection. If the document is no longer at `version`, nothing is done. */
export interface Place {
  readonly uri: string;
  readonly version?: number;
  readonly range: TextRange;
}

/** Client to server: `[EditRequest]`. The server sends `workspace/applyEdit`, and then answers with an `EditOutcome`. */
export const EDIT_COMMAND = 'blox.editTable';

export interface EditRequest extends Place {
  readonly edit: TableEdit;
  /** The server may put a question to the user where it would otherwise refuse. */
  readonly mayAsk?: boolean;
}

/** The title of the progress report for an edit or extract of a large file. */
export const WORK_TITLE = 'Blox: Working on the block…';

export interface EditOutcome {
  /** False where the text was as wanted already. */
  readonly changed: boolean;
  readonly cursor?: Position;
  readonly notice?: string;
}

/** Client to server: `[ExtractRequest]`. The result is an `Extract`. */
export const EXTRACT_COMMAND = 'blox.extractBlock';

export interface ExtractRequest extends Place {
  readonly format: ExtractFormat;
  /** Keeps only the records that meet this condition. */
  readonly filter?: string;
  readonly dateOrder?: DateOrder;
}

/** The `data` of the error that a refused command fails with: what would let it go through. */
export interface Remedy {
  readonly dateOrders?: readonly DateOrder[];
  readonly needsDescriptor?: boolean;
}

/** Client to server, with a `Place`. The result is the `TextRange` of each value in the column. */
export const COLUMN_VALUES_REQUEST = 'blox/columnValues';

/** The extension's commands behind its code actions: `[EditRequest]`, and `[uri, encoding?]`. */
export const RUN_EDIT_COMMAND = 'blox.runEdit';
export const REOPEN_COMMAND = 'blox.reopenInEncoding';
