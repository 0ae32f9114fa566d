import { blockName, type Block, type MissingBlock } from '../model/block';
import type { Row } from '../model/row';
import { forEachLineStart } from '../syntax/characters';
import { duplicateKey, keyOf } from './keys';
import { isOnceInBlock, type Finding, type Problem } from '../messages/problem';
import { messageOf, severityOf } from './wording';

/** A Map holds at most 2^24 entries. */
const MOST_KEYS = 2 ** 23;

/** Follows a stream's rows, and turns their findings into problems. It adds those that take more than one row to see. */
export class ProblemReporter {
  private blockIndex = -1;
  private keyLines = new Map<string, number>();
  private firstLineLength: number | undefined;
  private isDoubted = false;
  private leftOut: { first: Problem; others: number; reword: (others: number) => string } | undefined;

  blockStart(): void {
    this.blockIndex++;
    this.isDoubted = false;
    if (this.keyLines.size > 0) this.keyLines = new Map();
  }

  /** Call it once for every row, in order. */
  findings(row: Row): readonly Finding[] {
    this.firstLineLength ??= row.content.search(/[\r\n]|$/);
    if (row.block && row.findings.some(isOnceInBlock))
      return row.findings.filter((finding) => !this.holdsBack(finding, row));
    const key = keyOf(row);
    if (!key) return row.findings;
    const firstLine = this.keyLines.get(key.text);
    let extra: Finding | undefined;
    if (firstLine !== undefined) extra = duplicateKey(key, firstLine);
    else if (this.keyLines.size < MOST_KEYS) {
      this.keyLines.set(key.text, row.line);
      if (this.keyLines.size === MOST_KEYS) extra = { ...key, code: 'limit', detail: 'keys', expected: MOST_KEYS };
    }
    return extra ? [...row.findings, extra].sort((left, right) => left.start - right.start) : row.findings;
  }

  /** The one `line-left-out` of the block that ends. It comes only now, because it counts the block's others. */
  blockEnd(): Problem | undefined {
    const { leftOut } = this;
    this.leftOut = undefined;
    return leftOut && { ...leftOut.first, message: leftOut.reword(leftOut.others) };
  }

  private holdsBack(finding: Finding, row: Row): boolean {
    if (finding.code === 'layout-doubt') {
      const { isDoubted } = this;
      this.isDoubted = true;
      return isDoubted;
    }
    if (finding.code !== 'line-left-out') return false;
    if (this.leftOut) this.leftOut.others++;
    else {
      const [first, { block }] = [this.problem(finding, row), row];
      this.leftOut = { first, others: 0, reword: (actual) => messageOf({ ...finding, actual }, block, first.block) };
    }
    return true;
  }

  /** Words a finding of the row that is being reported. */
  problem(finding: Finding, row: Row): Problem {
    const name = row.block ? blockName(row.block, this.blockIndex) : null;
    return toProblem(finding, row.block, name, placeIn(row, finding.start), placeIn(row, finding.end));
  }

  /** It is known only at the end of the text, yet belongs on line 1. */
  missingBlock({ name, expected }: MissingBlock): Problem {
    const end = { line: 1, column: (this.firstLineLength ?? 0) + 1 };
    return toProblem(
      { code: 'missing-block', start: 0, end: 0, expected },
      undefined,
      name,
      { line: 1, column: 1 },
      end,
    );
  }
}

export interface Place {
  readonly line: number;
  readonly column: number;
}

export function toProblem(
  finding: Finding,
  block: Block | undefined,
  name: string | null,
  start: Place,
  end: Place,
): Problem {
  return {
    code: finding.code,
    severity: severityOf(finding, block),
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    block: name,
    message: messageOf(finding, block, name),
  };
}

/** The line and column of an absolute offset inside `row`. */
export function placeIn(row: Row, offset: number): Place {
  const position = offset - row.base;
  let line = row.line;
  let lineStart = row.start - row.indent;
  if (row.lastLine > row.line) {
    forEachLineStart(row.text, row.start, position, (start) => {
      line++;
      lineStart = start;
    });
  }
  return { line, column: position - lineStart + 1 };
}
