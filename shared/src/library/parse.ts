import type { Row } from '../model/row';
import type { Problem } from '../messages/problem';
import { resolveLimits } from '../syntax/limits';
import { BlockReader, absentBlockProblem, absentColumnProblems, textLineOf } from './block-reader';
import { BlockView } from './block-view';
import { descriptorToParse, isChosenBlock, type ParseOptions } from './options';
import { RowReader, type RowListener } from '../machine/row-reader';
import type { ParsedBlock, ParsedDocument, ParsedLine } from './parsed-document';

/** For each row of names, what `stringify` needs to tell whether its columns have changed. @internal */
export const namesSources: WeakMap<ParsedLine, { view: BlockView; prefixLength: number }> = new WeakMap();

/** Reads a whole text, or the bytes of one. Faults in it become problems, and nothing is dropped. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): ParsedDocument {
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
  return { blocks, lines, problems: inTextOrder(problems), bom, descriptor, ...(encoding && { encoding }) };
}

/** The problems that `parse` would give, at a fraction of the cost: no record is built. */
export function check(input: string | Uint8Array, options: ParseOptions = {}): Problem[] {
  const problems: Problem[] = [];
  new BlockReader(options, { problem: (problem) => problems.push(problem) }).end(input ?? null);
  return inTextOrder(problems);
}

/** A missing block is known last, yet is reported on line 1. A line that is left out is known when its block ends. */
export function inTextOrder(problems: Problem[]): Problem[] {
  const isMissing = ({ code }: Problem): number => Number(code === 'missing-block');
  return problems.sort((left, right) => isMissing(right) - isMissing(left) || left.line - right.line);
}
