import type { RecordShape, Shape, Width } from '../model/block';
import type { Fields } from '../syntax/fields';
import { columnRule } from '../values/column-rule';
import { Invalid } from '../values/value-reader';
import { NO_FINDINGS, type Finding } from '../messages/problem';

/** What is wrong with a record. A fault in its form hides the rest, which mostly follows from it. */
export function checkRecord(fields: Fields, base: number, shape: Shape): readonly Finding[] {
  const code = fields.fault?.code;
  if (shape.quotesMayBeText && (code === 'stray-qualifier' || code === 'text-after-qualifier'))
    fields.fault = undefined;
  let rules: RecordShape | undefined = shape;
  const recordType = recordTypeOf(fields, shape);
  if (recordType !== undefined) rules = shape.recordTypes?.types.get(recordType);
  let findings = rules ? checkAgainst(fields, base, rules) : checkUnknownType(fields, base, shape);
  const swallowing = fields.breaks > 0 && findSwallowing(fields, base, rules?.width);
  if (swallowing) findings = [...findings, swallowing].sort((left, right) => left.start - right.start);
  return recordType === undefined || !rules ? findings : findings.map((finding) => ({ ...finding, recordType }));
}

/** The record's fault of form, if it has one. */
export function checkForm({ fault }: Fields, base: number): readonly Finding[] {
  return fault ? [{ ...fault, start: base + fault.start, end: base + fault.end }] : NO_FINDINGS;
}

export function recordTypeOf(fields: Fields, { recordTypes }: Shape): string | undefined {
  if (!recordTypes) return undefined;
  return recordTypes.column < fields.count ? fields.value(recordTypes.column).trim() : '';
}

export function fitsWidth(count: number, width: Width, span: () => number): boolean {
  if (count === width.expected) return true;
  if (count < width.expected) return width.ragged || count === width.usual;
  return (count === width.usual || (width.ragged && count < width.usual)) && span() <= width.expected;
}

function checkAgainst(fields: Fields, base: number, { width, checked }: RecordShape): readonly Finding[] {
  const { count, starts, ends } = fields;
  if (fields.isBroken) return checkForm(fields, base);
  if (width && count !== width.expected && !fitsWidth(count, width, () => fields.span())) {
    if (fields.end === starts[0]) return NO_FINDINGS;
    // Where the other records carry padding, the surplus is what goes beyond it.
    const isPadded = count > width.usual && width.usual > width.expected && fields.span() <= width.expected;
    const expected = isPadded ? width.usual : width.expected;
    // The surplus starts at its delimiter, so that an empty surplus field has something to underline.
    const start = base + (count > expected ? ends[expected - 1] : fields.end);
    const field = Math.min(count, expected);
    return [{ code: 'column-count', start, end: base + fields.end, field, expected, actual: count }];
  }
  if (checked.length === 0) return checkForm(fields, base);
  const findings = [...checkForm(fields, base)];
  for (const { index: field, entry } of checked) {
    const value = field < count ? fields.valueOrNull(field) : null;
    const start = base + (field < count ? starts[field] : fields.end);
    const end = base + (field < count ? ends[field] : fields.end);
    if (value === null || value.trim() === '') {
      if (entry.required) findings.push({ code: 'missing-value', start, end, field });
      continue;
    }
    const result = columnRule(entry)(value);
    if (result instanceof Invalid) {
      findings.push({ code: 'invalid-value', start, end, field, expected: result.expected, actual: excerpt(value) });
    }
  }
  return findings.sort((left, right) => left.start - right.start);
}

/** Two stray quotes in one column make a sound record of all the records from one to the other. */
function findSwallowing(fields: Fields, base: number, width: Width | undefined): Finding | undefined {
  if (!width || width.usual < 2 || fields.isBroken) return undefined;
  const { delimiter, trim } = fields.dialect;
  for (let field = 0; field < fields.count; field++) {
    const lines = fields.isQualified(field) ? fields.value(field).split(/\r\n?|\n/) : [];
    const isWhole = (line: string, at: number): boolean => {
      const outside = at === 0 ? field : at === lines.length - 1 ? fields.count - 1 - field : 0;
      // A space after each of its delimiters shows a line of prose.
      const isProse =
        !trim &&
        line.includes(delimiter) &&
        line.split(delimiter).every((part, place) => place === 0 || part.startsWith(' '));
      return outside + line.split(delimiter).length === width.usual && !isProse;
    };
    const start = base + fields.starts[field];
    if (lines.length > 1 && lines.every(isWhole))
      return { code: 'swallowed-records', start, end: start + 1, field, actual: lines.length };
  }
  return undefined;
}

function checkUnknownType(fields: Fields, base: number, shape: Shape): readonly Finding[] {
  if (!shape.recordTypes || shape.detected || fields.isBroken) return checkForm(fields, base);
  const field = Math.min(shape.recordTypes.column, fields.count - 1);
  const expected = `one of the record types ${[...shape.recordTypes.types.keys()].join(', ')}`;
  const [start, end] = [base + fields.starts[field], base + fields.ends[field]];
  return [{ code: 'invalid-value', start, end, field, expected, actual: excerpt(recordTypeOf(fields, shape) ?? '') }];
}

/** A copy, because a slice would keep the whole window alive. */
function excerpt(value: string): string {
  return [...value.slice(0, 64)].join('');
}
