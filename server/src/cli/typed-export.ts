// `blox export` to a workbook, Parquet or SQLite.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeTables, type TypedFormat } from '#engine/export/formats';
import { SafeNames } from '#engine/export/safe-names';
import { tablesToExport } from '#engine/export/tables';
import { fileError } from '#engine/files/file-errors';
import { isChosenBlock } from '#engine/library/options';
import { BloxError } from '#engine/messages/errors';
import { Catalog, columnNamesOf, type Table, type Wanted } from '#engine/query/catalog';
import { unknownName } from '#engine/query/failures';
import type { TypedTable } from '#engine/query/typed-table';
import { columnIndex } from './choices';
import type { InputFile } from './input';
import { isTerminal, openBytes, printable, refuseToOverwrite, standardOutput } from './output';
import { notingProblems, sourceOf } from './query-input';

interface Flags {
  readonly block?: string;
  readonly columns?: readonly string[];
  readonly output?: string;
  readonly outDir?: string;
}

export async function exportTyped(input: InputFile, format: TypedFormat, flags: Flags): Promise<void> {
  const { block, output, outDir } = flags;
  if (outDir === undefined) refuseTerminal(format, output);
  refuseToOverwrite(input.path, output);
  const number = /^\d+$/.test(block ?? '') ? Number(block) : undefined;
  const wanted: Wanted = {
    block: (_, head) => isChosenBlock(block, head) || head.index + 1 === number,
    column: () => true,
  };
  await notingProblems((report) =>
    Catalog.read([sourceOf(input)], wanted, report, async (catalog) => {
      catalog.prefer((part) => part.block.index + 1 === number);
      if (block !== undefined && catalog.parts.length === 0) {
        const names = catalog.tables.flatMap(({ name, isAlias }) => (isAlias ? [] : name));
        throw new BloxError('option', `${input.name}: ${unknownName('block', block, names)}`);
      }
      const columns = flags.columns && columnChooser(input, catalog, flags.columns);
      const unites = block !== undefined && outDir === undefined;
      const tables = tablesToExport(catalog, format, report, { unites, isApart: outDir !== undefined, columns });
      if (outDir !== undefined) return writeApart(input, format, tables, outDir);
      if (format === 'parquet' && tables.length > 1) {
        const advice = 'Give --out-dir for a file each, or --block for one of them.';
        throw new BloxError(
          'option',
          `${input.name}: It has ${tables.length} tables, and a Parquet file holds one. ${advice}`,
        );
      }
      await writeFile(format, tables, output);
    }),
  );
}

export function refuseTerminal(format: TypedFormat, output: string | undefined): void {
  if ((output ?? '-') !== '-' || !isTerminal(1)) return;
  throw new BloxError('option', `${format} is not for a terminal. Name a file with --output.`);
}

export async function writeFile(
  format: TypedFormat,
  tables: readonly TypedTable[],
  path: string | undefined,
): Promise<void> {
  // Opening takes over Ctrl+C, which is then not heard during the long work before the first bytes.
  let file: ReturnType<typeof openBytes> | undefined;
  await writeTables(format, tables, (bytes) => (file ??= openBytes(path)).write(bytes));
  file?.commit();
}

async function writeApart(
  input: InputFile,
  format: TypedFormat,
  tables: readonly TypedTable[],
  folder: string,
): Promise<void> {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError(folder, error);
  }
  const names = new SafeNames();
  const listing = standardOutput();
  for (const table of tables) {
    const path = join(folder, `${names.take(table.name)}.${format}`);
    refuseToOverwrite(input.path, path);
    await writeFile(format, [table], path);
    listing.write(`${printable(path)}\n`);
    listing.flush();
  }
}

/** A table that lacks one of the columns is passed over. It throws where all do. */
function columnChooser(
  input: InputFile,
  { parts }: Catalog,
  choices: readonly string[],
): (table: Table) => string[] | undefined {
  const choose = (table: Table): string[] | undefined => {
    const names = columnNamesOf(table);
    const chosen = choices.map((choice) => names[columnIndex(names, choice)]);
    return chosen.every(Boolean) ? [...new Set(chosen)] : undefined;
  };
  if (parts.some((part) => choose({ name: part.name, parts: [part] }))) return choose;
  const all = columnNamesOf({ name: '', parts });
  const absent = choices.find((choice) => columnIndex(all, choice) < 0);
  const cause = absent === undefined ? 'No block has all of these columns.' : unknownName('column', absent, all);
  throw new BloxError('option', `${input.name}: ${cause}`);
}
