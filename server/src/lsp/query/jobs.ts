// The work of the query thread.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { isTypedFormat, writeTables, type TypedFormat } from '#engine/export/formats';
import { SafeNames } from '#engine/export/safe-names';
import { tablesToExport } from '#engine/export/tables';
import type { Descriptor } from '#engine/model/descriptor';
import {
  MOST_SHOWN_ROWS,
  type ExportFormat,
  type QueryOutcome,
  type QuerySchema,
  type SqlName,
} from '#engine/protocol/query';
import { Catalog, EVERYTHING, columnNamesOf, type FileProblem, type Report, type Wanted } from '#engine/query/catalog';
import type { SqlValue } from '#engine/query/column-types';
import { exampleFor } from '#engine/query/example';
import { ResultType, resultTable, rowsOf } from '#engine/query/result-table';
import { resultText } from '#engine/query/result-text';
import { runQuery, type Rows } from '#engine/query/run';
import { fileSource, streamSource, type Source } from '#engine/query/source';
import { Spool } from '#engine/query/spool';
import { typedName } from '#engine/query/sql-text';
import type { TypedColumn, TypedTable } from '#engine/query/typed-table';

export type Input = { readonly name: string; readonly descriptor: Descriptor } & (
  { readonly text: string } | { readonly path: string }
);

export type Job =
  | { readonly kind: 'schema'; readonly example?: { readonly block: number | undefined } }
  | { readonly kind: 'query'; readonly sql: string }
  | { readonly kind: 'export'; readonly sql?: string; readonly format: ExportFormat; readonly folder: string };

export interface Task {
  readonly inputs: readonly Input[];
  readonly job: Job;
}

export interface ShownResult extends QueryOutcome {
  readonly columns: readonly TypedColumn[];
  readonly rows: SqlValue[][];
}

const MOST_PROBLEMS = 100;
const PROGRESS_STEP = 2 ** 22;

export async function perform({ inputs, job }: Task, progress: (message: string) => void): Promise<unknown> {
  const sources = inputs.map((input) => sourceOf(input, progress));
  const problems: FileProblem[] = [];
  const counts = new Map<string, number>();
  // Each kind has its own room, so that a flood of one cannot hide that values count as NULL.
  const report: Report = (problem) => {
    counts.set(problem.code, (counts.get(problem.code) ?? 0) + 1);
    if ((counts.get(problem.code) ?? 0) <= MOST_PROBLEMS) problems.push(problem);
  };
  if (job.kind === 'schema') return describe(sources, job.example);
  if (job.kind === 'query') return { ...(await runQuery(job.sql, sources, report, firstRows)), problems };
  const { sql, format, folder } = job;
  const outcome = await (sql === undefined
    ? exportBlocks(sources, report, format as TypedFormat, folder)
    : runQuery(sql, sources, report, (rows) => exportResult(rows, format, folder)));
  return { ...outcome, problems };
}

function sourceOf(input: Input, progress: (message: string) => void): Source {
  const { name, descriptor } = input;
  const showSize = (size: number): unknown =>
    size % PROGRESS_STEP === 0 && progress(`Reading ${name}: ${Math.round(size / 1e6)} MB`);
  const source =
    'text' in input
      ? streamSource(name, descriptor, (reader) => reader.end(input.text))
      : fileSource(name, input.path, descriptor, showSize);
  return {
    name,
    async read(listener) {
      progress(`Reading ${name}`);
      await source.read(listener);
      progress('Working');
    },
  };
}

/** Without a block at the cursor, the example is for the first table. */
function describe(
  sources: readonly Source[],
  example: { block: number | undefined } | undefined,
): Promise<QuerySchema> {
  let isFound = !example;
  const wanted: Wanted = {
    block: (_, { index, kind }) =>
      !isFound && (isFound = example?.block === undefined ? kind === 'table' : index === example.block),
    column: () => true,
  };
  const named = (name: string): SqlName => ({ name, typed: typedName(name) });
  return Catalog.read(
    sources,
    wanted,
    () => undefined,
    ({ tables, parts }) => {
      const part = parts.find(({ recordCount }) => recordCount > 0) ?? parts.at(0);
      const holders = tables.filter((table) => (part ? table.parts.includes(part) : true));
      const own = holders.find(({ name }) => name === part?.name) ?? holders.at(0);
      return {
        tables: tables.map((table) => ({ ...named(table.name), columns: columnNamesOf(table).map(named) })),
        example: example && exampleFor(own && { name: own.name, parts: part ? [part] : own.parts }),
      };
    },
  );
}

function firstRows({ columns, likelyTypes, rows: all }: Rows): Omit<ShownResult, 'problems'> {
  const types = likelyTypes.map((likely) => new ResultType(likely));
  const rows: SqlValue[][] = [];
  let isCut = false;
  for (const row of all) {
    if ((isCut = rows.length === MOST_SHOWN_ROWS)) break;
    row.forEach((value, at) => types[at].add(value));
    rows.push(row);
  }
  return { columns: columns.map((name, at) => ({ name, type: types[at].type })), rows, rowCount: rows.length, isCut };
}

type Written = Pick<QueryOutcome, 'rowCount' | 'written'>;

function exportBlocks(
  sources: readonly Source[],
  report: Report,
  format: TypedFormat,
  folder: string,
): Promise<Written> {
  return Catalog.read(sources, EVERYTHING, report, async (catalog) => {
    const tables = tablesToExport(catalog, format, report);
    const names = new SafeNames();
    const written: string[] = [];
    for (const together of format === 'parquet' ? tables.map((table) => [table]) : [tables]) {
      const name = `${names.take(together[0].name)}.${format}`;
      await writeTables(format, together, (bytes) => appendFileSync(join(folder, name), bytes));
      written.push(name);
    }
    const withTotals = format === 'xlsx';
    const rowCount = catalog.parts.reduce(
      (sum, part) => sum + part.recordCount - (withTotals ? 0 : part.totalLines.size),
      0,
    );
    return { rowCount, written };
  });
}

async function exportResult(rows: Rows, format: ExportFormat, folder: string): Promise<Written> {
  const spool = new Spool();
  const write = (content: Uint8Array | string): void => appendFileSync(join(folder, format), content);
  try {
    const table: TypedTable = resultTable(rows, spool);
    if (isTypedFormat(format)) await writeTables(format, [table], write);
    else {
      let pending = '';
      for (const piece of resultText(format, rows.columns, rowsOf(table))) {
        if ((pending += piece).length < 2 ** 16) continue;
        write(pending);
        pending = '';
      }
      write(pending);
    }
    return { rowCount: table.rowCount, written: [format] };
  } finally {
    spool.close();
  }
}
