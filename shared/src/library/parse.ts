import { BloxError } from '../messages/errors';
import { quote } from '../messages/quote';
import { findColumn } from '../model/columns';
import { type BlockChoice, descriptorToParse, isChosenBlock, type ParseOptions } from './options';
import type { ReadDocument, ParsedBlock, ParsedLine } from './parsed-document';
import type { Row } from '../model/row';
import type { Problem } from '../messages/problem';
import { resolveLimits } from '../syntax/limits';
import { BlockReader, absentBlockProblem, absentColumnProblems, textLineOf } from './block-reader';
import { BlockView } from './block-view';
import { RowReader, type RowListener } from '../machine/row-reader';

/** For each row of names, what `stringify` needs to tell whether its columns have changed. @internal */
export const namesSources: WeakMap<ParsedLine, { view: BlockView; prefixLength: number }> = new WeakMap();

/** Reads a whole text, or the bytes of one. Faults in it become problems, and nothing is dropped. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): ReadDocument {
  const descriptor = descriptorToParse(options);
  const { block: choice, skipRecords = 0, signal } = options;
  const limits = resolveLimits(descriptor.limits);
  const blocks: ParsedBlock[] = [];
  const lines: ParsedLine[] = [];
  const problems: Problem[] = [];
  let open: (Pick<ParsedBlock, 'records' | 'lines'> & { view: BlockView }) | undefined;

  const keepLine = (row: Row): void => {
    const line = { ...textLineOf(row), position: (open?.records ?? blocks).length };
    (open?.lines ?? lines).push(line);
    if (open && row.kind === 'names') {
      namesSources.set(line, { view: open.view, prefixLength: row.fields.starts[0] - row.start });
    }
  };
  const listener: RowListener = {
    blockStart(block, index, startLine) {
      const view = new BlockView(block, index, startLine, limits, options);
      if (!isChosenBlock(choice, view.info)) return false;
      open = { view, records: [], lines: [] };
      problems.push(...absentColumnProblems(view));
      const { records } = open;
      if (!view.isPlain || skipRecords > 0) return true;
      return (values, line, text, start, end) =>
        records.push(view.plainRecord(values, records.length, line, text, start, end)) > 0;
    },
    row(row, recordIndex) {
      if (!open && choice !== undefined) return;
      if (row.kind !== 'record') keepLine(row);
      else if (recordIndex >= skipRecords) open?.records.push(open.view.recordOf(row, recordIndex));
    },
    blockEnd(extent) {
      if (!open) return;
      const { view, ...content } = open;
      blocks.push({ ...view.info, columns: [...view.info.columns], ...extent, ...content });
      open = undefined;
    },
    problem(_, word) {
      const problem = word();
      const isChosen = open || isChosenBlock(choice, { name: problem.block ?? '', index: -1 });
      if (isChosen || problem.code === 'encoding') problems.push(problem);
    },
  };
  signal?.throwIfAborted();
  const reader = new RowReader(descriptor, listener, options.skipLines);
  reader.end(input ?? null);
  const absent = blocks.length === 0 && absentBlockProblem(choice, descriptor);
  if (absent) problems.push(absent);
  const { bom, encoding } = reader;
  problems.push(...fileNameProblems(input));
  const document = { blocks, lines, problems: inTextOrder(problems), bom, descriptor, ...(encoding && { encoding }) };
  // It is no data of the document, so copies, comparisons and JSON do not see it.
  return Object.defineProperty(document, 'block', {
    value: (choice: BlockChoice) => blockOf(document.blocks, choice),
  }) as ReadDocument;
}

function blockOf(blocks: readonly ParsedBlock[], choice: BlockChoice): ParsedBlock {
  const names = blocks.map(({ name }) => name ?? '');
  const found = blocks[typeof choice === 'string' ? findColumn(names, choice) : choice] as ParsedBlock | undefined;
  if (found) return found;
  const known =
    names.length > 0
      ? `The blocks are ${names.slice(0, 30).map(quote).join(', ')}${names.length > 30 ? ', …' : ''}.`
      : 'There are none.';
  throw new BloxError(
    'option',
    `There is no block ${typeof choice === 'string' ? quote(choice) : `at index ${choice}`}. ${known}`,
  );
}

function fileNameProblems(input: unknown): Problem[] {
  if (typeof input !== 'string' || input.length > 1024 || !/^[^\r\n\t",;|]+\.(?:csv|tsv|txt|dat|tab)$/i.test(input))
    return [];
  const message = `The text ${quote(input)} looks like the name of a file. To read a file, use load(path).`;
  return [
    {
      code: 'file-name',
      severity: 'info',
      line: 1,
      column: 1,
      endLine: 1,
      endColumn: input.length + 1,
      block: null,
      message,
    },
  ];
}

/** The problems that `parse` would give, at a fraction of the cost: no record is built. */
export function check(input: string | Uint8Array, options: ParseOptions = {}): Problem[] {
  const problems: Problem[] = [];
  new BlockReader(options, { problem: (problem) => problems.push(problem) }).end(input ?? null);
  return inTextOrder([...problems, ...fileNameProblems(input)]);
}

/** A missing block is known last, yet is reported on line 1. A line that is left out is known when its block ends. */
export function inTextOrder(problems: Problem[]): Problem[] {
  const isMissing = ({ code }: Problem): number => Number(code === 'missing-block');
  return problems.sort((left, right) => isMissing(right) - isMissing(left) || left.line - right.line);
}
