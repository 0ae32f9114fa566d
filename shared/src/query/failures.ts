import { BloxError } from '../messages/errors';
import { figure } from '../messages/figures';
import { nearest } from '../messages/nearest';
import { columnNamesOf, type Table } from './catalog';
import { typedName } from './sql-text';

const MOST_LISTED = 30;

/** Words a failure of SQLite for the person who wrote the query. Any other error is given back as it is. */
export function queryFailure(error: unknown, tables: readonly Table[], used: readonly Table[]): unknown {
  if (!(error instanceof Error) || error.name !== 'SQLite3Error') return error;
  const fail = (message: string): BloxError => new BloxError('option', message, { cause: error });
  const [, kind, name] =
    /^no such (table|column): "?(?:main\.)?([^]*?)(?:" - should this be .*)?$/.exec(error.message) ?? [];
  if (kind === 'table') {
    return fail(
      unknownName(
        'table',
        name,
        tables.map((table) => table.name),
      ),
    );
  }
  if (kind === 'column') {
    const hint = error.message.includes('" - should') ? " A text goes in single quotes, as in 'text'." : '';
    return fail(unknownName('column', name, [...new Set(used.flatMap((table) => columnNamesOf(table)))]) + hint);
  }
  if (error.message.startsWith('parameters are not'))
    return fail('A query takes no parameters. Write the values into it.');
  if (error.message === 'out of memory') {
    const advice = 'Export the tables with --to parquet, and query those files with DuckDB or Spark.';
    return fail(`The query needs more than the 2 GB that SQLite has for sorting and grouping. ${advice}`);
  }
  return fail(`The query failed: ${error.message}.`);
}

export function unknownName(kind: string, name: string, names: readonly string[]): string {
  const start = `There is no ${kind} ${JSON.stringify(name)}.`;
  if (names.length === 0) return start;
  const near = nearest(kind === 'column' ? name.replace(/^\w+\.(?=.)/, '') : name, names);
  const others = names.filter((other) => other !== near);
  const rest = others.length > MOST_LISTED ? ` and ${figure(others.length - MOST_LISTED)} more` : '';
  const list =
    others.length > 0 ? ` The others are ${others.slice(0, MOST_LISTED).map(typedName).join(', ')}${rest}.` : '';
  return `${start} Did you mean ${typedName(near)}?${list}`;
}
