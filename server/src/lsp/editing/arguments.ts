import { ErrorCodes, Range, ResponseError } from 'vscode-languageserver';
import { DATE_ORDERS } from '#engine/editing/column-order';
import { QUOTINGS } from '#engine/editing/quoting';
import { EXTRACT_FORMATS } from '#engine/editing/extract';
import { FIX_NAMES } from '#engine/editing/fixes/quick-fixes';
import type { TableEdit } from '#engine/editing/table-edit';
import type { EditRequest, ExtractRequest, Place } from '#engine/protocol/editing';

interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}
type Rules = Readonly<Record<string, Rule>>;

const TEXT: Rule = { expected: 'a string', accepts: (value) => typeof value === 'string' };
const BOOLEAN: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
const COUNT: Rule = { expected: 'a whole number', accepts: (value) => Number.isInteger(value) && Number(value) >= 0 };

function oneOf(...words: readonly string[]): Rule {
  return { expected: `one of ${words.join(', ')}`, accepts: (value) => words.includes(value as string) };
}

function optional({ expected, accepts }: Rule): Rule {
  return { expected, accepts: (value) => value === undefined || value === null || accepts(value) };
}

const PLACE: Rules = {
  uri: TEXT,
  version: optional(COUNT),
  range: { expected: 'a range', accepts: Range.is },
};

const EDITS: Record<TableEdit['kind'], Rules> = {
  insertColumn: { side: oneOf('before', 'after'), name: TEXT },
  deleteColumn: {},
  moveColumn: { direction: oneOf('left', 'right') },
  renameColumn: { name: TEXT },
  sort: { direction: oneOf('ascending', 'descending'), dateOrder: optional(oneOf(...DATE_ORDERS)) },
  pad: {},
  unpad: {},
  changeDelimiter: { delimiter: TEXT },
  changeQuoting: { quoting: oneOf(...QUOTINGS) },
  fix: {
    fix: oneOf(...FIX_NAMES),
    offset: COUNT,
    way: { expected: 'a whole number or "all"', accepts: (value) => value === 'all' || COUNT.accepts(value) },
  },
};

export function readPlace(given: unknown): Place {
  return checked(given, PLACE);
}

export function readEditRequest(given: unknown): EditRequest {
  const request = checked<EditRequest>(given, { ...PLACE, mayAsk: optional(BOOLEAN) });
  const { kind } = checked<TableEdit>(request.edit, { kind: oneOf(...Object.keys(EDITS)) }, 'edit.');
  checked(request.edit, EDITS[kind], 'edit.');
  return request;
}

export function readExtractRequest(given: unknown): ExtractRequest {
  const format = oneOf(...EXTRACT_FORMATS);
  return checked(given, { ...PLACE, format, filter: optional(TEXT), dateOrder: EDITS.sort.dateOrder });
}

function checked<Checked>(given: unknown, rules: Rules, prefix = ''): Checked {
  for (const [key, { expected, accepts }] of Object.entries(rules)) {
    if (accepts((given as Record<string, unknown> | null | undefined)?.[key])) continue;
    throw new ResponseError(ErrorCodes.InvalidParams, `"${prefix}${key}" must be ${expected}.`);
  }
  return given as Checked;
}
