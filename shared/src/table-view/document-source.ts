import type { BlockDocument } from '../document/block-document';
import { pickRecords } from '../document/pick';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { countUpTo } from '../document/text-store';
import type { ProblemCode, Severity } from '../messages/problem';
import { describeBlock, type Sheet, type TableSource } from './source';
import type { CellAddress, CellProblem } from './types';

export type Severities = Partial<Record<ProblemCode, Severity | 'off'>>;

/** An open file as it is now. Do not go on with it after an edit. */
export function documentSource(document: BlockDocument, revision: string, severities: Severities = {}): TableSource {
  // This runs for each block after each edit, and a spread would take several times as long.
  const sheets = document.blocks().map((block): Sheet =>
    Object.assign(describeBlock(block.block, block.name), {
      recordCount: block.recordCount,
      records: (first: number) => document.records(block, first),
      problems: (indexes: readonly number[]) => problemsOf(document, block, indexes, severities),
    }),
  );
  return {
    revision,
    sheets: () => sheets,
    locate: async (line, character) => cellNear(document, document.text.offsetAt({ line, character })),
  };
}

function cellNear(document: BlockDocument, offset: number): CellAddress {
  const cell = document.cellAt(offset);
  if (cell?.row.block) {
    return { sheet: cell.row.block.index, record: cell.row.recordIndex, column: Math.max(0, cell.field) };
  }
  const blocks = document.blocks();
  return { sheet: blocks.find(({ start }) => start >= offset)?.index ?? blocks.length - 1, record: 0, column: 0 };
}

function problemsOf(
  document: BlockDocument,
  block: DocumentBlock,
  indexes: readonly number[],
  severities: Severities,
): Map<number, CellProblem[]> {
  const found = new Map<number, CellProblem[]>();
  const add = (rows: readonly DocumentRow[]): void => {
    const within = { start: rows[0].start, end: rows[rows.length - 1].end };
    for (const { problem, finding } of document.problems({ within }).problems) {
      const severity = severities[problem.code] ?? problem.severity;
      const row = rows[countUpTo(rows.length, (at) => rows[at].start <= finding.start) - 1] as DocumentRow | undefined;
      if (severity === 'off' || !row || finding.code === 'missing-block') continue;
      const index = row.kind === 'record' ? row.recordIndex : -1;
      const field = countUpTo(row.fields.length - 1, (at) => row.fields[at].end < finding.start);
      const column = finding.field ?? (finding.start > row.start ? field : undefined);
      found.set(index, [...(found.get(index) ?? []), { column, severity, message: problem.message }]);
    }
  };
  if (indexes[0] === -1 && block.names) add([...document.rows(block.names.start, block.names.end)]);
  let run: DocumentRow[] = [];
  const records = indexes.filter((index) => index >= 0);
  for (const [index, row] of pickRecords(records, (first) => document.recordRows(block, first))) {
    if (run.length > 0 && run[run.length - 1].recordIndex !== index - 1) {
      add(run);
      run = [];
    }
    run.push(row);
  }
  if (run.length > 0) add(run);
  return found;
}
