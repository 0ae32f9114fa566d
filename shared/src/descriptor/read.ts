import { findNodeAtLocation, getNodeValue, parse, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { forEachLineStart } from '../syntax/characters';
import type { DescriptorFault, JsonPath } from './schema-check';
import type { Descriptor } from '../model/descriptor';
import { contradictionsIn, validateDescriptor } from './validate';

/** A stretch of a descriptor's text: offsets, and the line and column of its start, counted from 1. */
export interface DescriptorPlace {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

export interface DescriptorProblem extends DescriptorPlace {
  readonly message: string;
}

export interface DescriptorReading {
  /** Absent where a problem keeps it from being used. */
  readonly descriptor: Descriptor | undefined;
  readonly problems: readonly DescriptorProblem[];
  /** Where the value at `path` is written, or else the nearest value that holds it. */
  locate(path: JsonPath): DescriptorPlace;
}

const SYNTAX_MESSAGES: Record<string, string> = {
  InvalidSymbol: 'This is not JSON. Keys and strings need double quotes.',
  InvalidEscapeCharacter: 'This escape is not valid. Write a backslash as \\\\ in JSON.',
  UnexpectedEndOfString: 'This string is not closed.',
  UnexpectedEndOfComment: 'This comment is not closed.',
  PropertyNameExpected: 'A key in double quotes is expected here.',
  ValueExpected: 'A value is expected here.',
  ColonExpected: 'A colon is expected here.',
  CommaExpected: 'A comma is expected before this.',
  CloseBraceExpected: 'A closing brace is expected here.',
  CloseBracketExpected: 'A closing bracket is expected here.',
  EndOfFileExpected: 'The descriptor has already ended before this.',
};

/** Reads the text of a `.blox.json` file. It never throws. */
export function readDescriptor(text: string): DescriptorReading {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  let value: unknown;
  const place = (start: number, length: number): DescriptorPlace => {
    const lineStarts = [0];
    forEachLineStart(text, 0, start, (at) => lineStarts.push(at));
    return { start, end: start + length, line: lineStarts.length, column: start - (lineStarts.at(-1) ?? 0) + 1 };
  };
  const locate = (path: JsonPath, onKey = false): DescriptorPlace => {
    const found = root && findNodeAtLocation(root, [...path]);
    if (!found) return path.length > 0 ? locate(path.slice(0, -1)) : place(0, 0);
    const node = (onKey && found.parent?.children?.[0]) || found;
    return place(node.offset, node.length);
  };
  const refuse = (problems: DescriptorProblem[]): DescriptorReading => ({
    descriptor: undefined,
    problems,
    locate,
  });
  try {
    root = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true });
    value = root && getNodeValue(root);
  } catch {
    return refuse([{ ...place(0, 0), message: 'The descriptor is nested too deeply.' }]);
  }
  if (errors.length > 0) {
    // Later syntax errors mostly follow from the first.
    const { error, offset, length } = errors[0];
    const message = SYNTAX_MESSAGES[printParseErrorCode(error)] ?? 'This is not valid JSON.';
    return refuse([{ ...place(offset, length), message }]);
  }
  const faults = validateDescriptor(value).slice(0, 100);
  const located = ({ path, onKey, message }: DescriptorFault): DescriptorProblem => ({
    ...locate(path, onKey),
    message,
  });
  if (faults.length > 0) return refuse(faults.map(located));
  return { descriptor: value as Descriptor, problems: contradictionsIn(value as Descriptor).map(located), locate };
}

/** The `files` of a descriptor that may be broken, without the cost of checking the rest of it. */
export function readFilesGlobs(text: string): string[] | undefined {
  try {
    return filesOf(parse(text.replace(/^\uFEFF/, ' '), [], { allowTrailingComma: true }));
  } catch {
    return undefined;
  }
}

function filesOf(value: unknown): string[] | undefined {
  const given: unknown = (value as Descriptor | null | undefined)?.files;
  return given === undefined ? undefined : [given].flat().filter((glob) => typeof glob === 'string');
}
