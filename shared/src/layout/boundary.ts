import { Pattern } from '../syntax/pattern';
import type { Boundary } from '../model/descriptor';
import { quote } from '../messages/quote';

/** The line that a boundary is tested on. Its text is read only if a test asks for it. */
export interface TestedLine {
  readonly number: number;
  startsWith(prefix: string): boolean;
  text(): string;
  isEmpty(): boolean;
}

/** A descriptor's `starts` or `ends`, ready to be tested. */
export class BoundaryTest {
  readonly isAfter: boolean;
  /** For a boundary by line number: the line that it falls on, and so one more than the number for `after`. */
  readonly line: number | undefined;
  readonly pattern: Pattern | undefined;
  /** Such as "after line 18". */
  readonly description: string;

  constructor(boundary: Boundary) {
    const { line, pattern } = boundary.with ?? boundary.after ?? {};
    this.isAfter = boundary.with === undefined;
    this.line = line === undefined ? undefined : line + (this.isAfter ? 1 : 0);
    this.pattern = pattern === undefined ? undefined : new Pattern(pattern);
    const target = line
      ? `line ${line}`
      : pattern === undefined
        ? 'an empty line'
        : `a line that matches ${quote(pattern)}`;
    this.description = `${this.isAfter ? 'after' : 'with'} ${target}`;
  }

  get isByEmptyLine(): boolean {
    return this.line === undefined && this.pattern === undefined;
  }

  /** Whether `line` is the one that the boundary is `with` or `after`. */
  matches(line: TestedLine): boolean {
    if (this.line !== undefined) return line.number === this.line - (this.isAfter ? 1 : 0);
    if (!this.pattern) return line.isEmpty();
    return line.startsWith(this.pattern.prefix) && this.pattern.matches(line.text());
  }

  /** Whether a boundary by number is due. Its own line may have been inside a field or another block. */
  isReached(lineNumber: number): boolean {
    return this.line !== undefined && lineNumber >= this.line;
  }
}
