import { BloxError } from '../messages/errors';
import type { ParsedDocument } from '../library/parsed-document';
import { sideOfDocument } from './input/parsed';
import { matchSides } from './match';
import { checkOptions } from './options';
import { resultOf } from './report/changes';
import type { CompareOptions, CompareResult } from './types';

export type { CompareOptions, CompareResult, Difference, DifferenceKind, DifferenceSide } from './types';

/** The differences between two documents that `parse` gave. It throws a `BloxError` for a key that no block has. */
export function compare(left: ParsedDocument, right: ParsedDocument, options?: CompareOptions): CompareResult {
  if (![left, right].every((document) => Array.isArray(document?.blocks))) {
    throw new BloxError('option', 'compare takes two parsed documents, as in compare(parse(left), parse(right)).');
  }
  return resultOf(matchSides(sideOfDocument(left), sideOfDocument(right), checkOptions(options)));
}
