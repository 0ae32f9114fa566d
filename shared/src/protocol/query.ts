// Queries and exports. Each request runs on a thread of its own, ends when it is cancelled, and takes a `workDoneToken`.
import type { Problem } from '../messages/problem';

export interface QueryFile {
  readonly uri: string;
  /** The value of `_file`. */
  readonly name: string;
  /** For a file that the server neither has open nor can read from the disk. */
  readonly text?: string;
}

export interface FileRequest {
  readonly files: readonly QueryFile[];
}

/** With `FileRequest` and the `line` of the cursor in the first file, counted from 0. The result is a `QuerySchema`. */
export const QUERY_SCHEMA_REQUEST = 'blox/querySchema';
/** With `FileRequest`, `sql`, and the `id` under which the table view is to find the rows. The result is a `QueryOutcome`. */
export const QUERY_REQUEST = 'blox/query';
/** With `ExportRequest`. The result is a `QueryOutcome`. */
export const EXPORT_REQUEST = 'blox/export';

/** The most rows of a result that the table view is given. */
export const MOST_SHOWN_ROWS = 200_000;

export type ExportFormat = 'csv' | 'tsv' | 'json' | 'jsonl' | 'markdown' | 'xlsx' | 'parquet' | 'sqlite';

export interface ExportRequest extends FileRequest {
  /** With it, the result of this query is written. Without, the blocks are, as `xlsx`, `parquet` or `sqlite`. */
  readonly sql?: string;
  readonly format: ExportFormat;
  /** A file on disk; for the blocks as Parquet, a folder. */
  readonly target: string;
  /** Whether files in that folder may be replaced. If not, they are listed as `existing`, and nothing is written. */
  readonly replaces?: boolean;
}

export interface SqlName {
  readonly name: string;
  /** In quotes where it needs them. */
  readonly typed: string;
}

export interface QuerySchema {
  readonly tables: readonly (SqlName & { readonly columns: readonly SqlName[] })[];
  /** A query that works. It is given where the request has a `line`. */
  readonly example?: string;
}

export interface QueryOutcome {
  readonly rowCount: number;
  /** Whether the result has more rows than are shown. */
  readonly isCut?: boolean;
  /** The first of them. */
  readonly problems: readonly (Problem & { readonly file: string })[];
  /** The names of the files that were written. */
  readonly written?: readonly string[];
  readonly existing?: readonly string[];
}
