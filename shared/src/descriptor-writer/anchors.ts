import { Pattern } from '../syntax/pattern';
import type { Boundary } from '../model/descriptor';
import type { BlockDocument } from '../document/block-document';
import { countUpTo } from '../document/text-store';
import { isEmptyLine } from '../syntax/characters';
import { COMMON_DELIMITERS } from '../syntax/dialect';
import type { BlockLines } from './outline';
import { fieldPatterns, textPatterns } from './patterns';

/** What the boundaries of a block are chosen from. */
export interface Place extends BlockLines {
  readonly name: string | undefined;
  readonly hasTitle: boolean;
  readonly hasNames: boolean;
  readonly delimiter: string;
}

/** Chooses boundaries that say what a line holds. A line number, which next month's file will not fit, is the last resort. */
export class Anchors {
  private readonly lines: readonly string[];
  private readonly matching = new Map<string, readonly number[]>();
  private readonly starts: ReadonlySet<number>;

  /** @param places All blocks of the document, in order. */
  constructor(
    document: BlockDocument,
    private readonly places: readonly Place[],
  ) {
    this.lines = [
      '',
      ...document.text
        .slice()
        .replace(/^\uFEFF/, '')
        .split(/\r\n|\r|\n/),
    ];
    this.starts = new Set(places.map(({ start }) => start));
  }

  /** Undefined for a block that can do without, because it is the first thing in the file. */
  startOf(place: Place): Boundary | undefined {
    const { start, hasTitle, hasNames, delimiter, name } = place;
    if (this.opensFile(place)) return undefined;
    const line = this.lines[start];
    const candidates = hasTitle
      ? textPatterns(line, delimiter, name)
      : fieldPatterns(line, delimiter, hasNames ? 2 : 1);
    // It may match the start of a like block, but nothing else above: the block would start there.
    const pattern = candidates.find((source) =>
      this.linesMatching(source).every((at) => at >= start || this.startsLikeBlock(at, place)),
    );
    const test = pattern === undefined ? { line: start } : { pattern };
    return hasTitle ? { after: test } : { with: test };
  }

  /** Undefined for a block that runs up to the next one, or to the end of the file. */
  endOf(place: Place, hasBlankLines: boolean, next: Boundary | undefined): Boundary | undefined {
    const { first, last, delimiter } = place;
    const following = this.nextFilled(last + 1);
    if (following === undefined) return undefined;
    if (following > last + 1 && !hasBlankLines) return { with: { emptyLine: true } };
    const isOutside = (source: string): boolean => !this.linesMatching(source).some((at) => at > first && at <= last);
    const nextPattern = (next?.with ?? next?.after)?.pattern;
    if (this.starts.has(following) && nextPattern !== undefined && isOutside(nextPattern)) return undefined;
    const line = this.lines[following];
    const isSplit =
      line
        .split(delimiter)
        .slice(1)
        .some((field) => field.trim() !== '') && !line.startsWith('"');
    const pattern = (isSplit ? fieldPatterns(line, delimiter, 1) : textPatterns(line, delimiter)).find(isOutside);
    return { with: pattern === undefined ? { line: last + 1 } : { pattern } };
  }

  /** The lines that a pattern matches, in order. */
  linesMatching(source: string): readonly number[] {
    let found = this.matching.get(source);
    if (!found) {
      const pattern = new Pattern(source);
      const numbers: number[] = [];
      for (let at = 1; at < this.lines.length; at++) if (pattern.matches(this.lines[at])) numbers.push(at);
      this.matching.set(source, (found = numbers));
    }
    return found;
  }

  private startsLikeBlock(line: number, { name, hasTitle }: Place): boolean {
    if (!this.starts.has(line)) return false;
    const other = this.places[countUpTo(this.places.length, (at) => this.places[at].start < line)];
    return !this.opensFile(other) && (hasTitle ? other.hasTitle : other.name === name);
  }

  private opensFile(place: Place): boolean {
    return !place.hasTitle && place === this.places[0] && this.nextFilled(1) === place.start;
  }

  private nextFilled(from: number): number | undefined {
    for (let at = from; at < this.lines.length; at++) {
      if (!isEmptyLine(this.lines[at], 0, this.lines[at].length, COMMON_DELIMITERS, '"')) return at;
    }
    return undefined;
  }
}

export function isByNumber(boundary: Boundary | undefined): boolean {
  return (boundary?.with ?? boundary?.after)?.line !== undefined;
}
