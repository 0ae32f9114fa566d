import { Pattern } from '../syntax/pattern';
import type { ColumnEntry } from '../model/descriptor';
import { NUMBER_FORMAT } from './numbers';
import { Invalid, valueReader, type TypedValue, type ValueReader } from './value-reader';

/** Reads a field that is not empty: its typed value, or a list of them where the column has `split`. */
export type ColumnRule = (text: string) => TypedValue | TypedValue[] | Invalid;

const rules = new WeakMap<ColumnEntry, ColumnRule>();

/** The type, `values`, `pattern`, `min`, `max` and `split` of a valid column entry, as one function. */
export function columnRule(column: ColumnEntry): ColumnRule {
  let rule = rules.get(column);
  if (!rule) rules.set(column, (rule = makeRule(column)));
  return rule;
}

/** What the schema cannot say about a column entry. */
export function columnEntryFaults(column: ColumnEntry): { key: string; message: string }[] {
  if (column.decimal !== undefined && column.decimal === column.thousands) {
    return [{ key: 'thousands', message: 'The thousands mark must differ from the decimal mark.' }];
  }
  try {
    valueReader(column);
  } catch (error) {
    return [{ key: 'format', message: `This format is not valid: ${(error as Error).message}.` }];
  }
  return (['min', 'max'] as const)
    .filter((key) => Number.isNaN(bound(column, key)))
    .map((key) => ({ key, message: `"${key}" must be a value of the column's type, or a length for strings.` }));
}

function makeRule(column: ColumnEntry): ColumnRule {
  const readOne = checkedReader(column);
  const { split } = column;
  if (split === undefined) return readOne;
  return (text) => {
    const values = text.split(split).map((item) => readOne(item.trim()));
    return values.find((value) => value instanceof Invalid) ?? (values as TypedValue[]);
  };
}

function checkedReader(column: ColumnEntry): ValueReader {
  const read = valueReader(column);
  const pattern = column.pattern === undefined ? undefined : new Pattern(column.pattern);
  const allowed = column.values && new Set<unknown>(column.values.flatMap((value) => [value, String(value)]));
  const [min, max] = [bound(column, 'min') ?? -Infinity, bound(column, 'max') ?? Infinity];
  const unit = isText(column) ? ' characters' : '';
  const listed = column.values?.slice(0, 12).map((value) => JSON.stringify(value)) ?? [];
  const notAllowed = new Invalid(`one of ${listed.join(', ')}${listed.length === column.values?.length ? '' : ', …'}`);
  return (text) => {
    const value = read(text);
    if (value instanceof Invalid) return value;
    if (allowed && !allowed.has(text) && !allowed.has(value)) return notAllowed;
    if (pattern && !pattern.matches(text)) return new Invalid(`a match for the pattern ${column.pattern}`);
    const size = typeof value === 'string' ? value.length : Number(value);
    if (size < min) return new Invalid(`at least ${column.min}${unit}`);
    return size > max ? new Invalid(`at most ${column.max}${unit}`) : value;
  };
}

/** A bound is a JSON number, a value as the column writes it, or a value in the type's default format. */
function bound(column: ColumnEntry, key: 'min' | 'max'): number | undefined {
  const given = column[key];
  const isDate = column.type === 'date' || column.type === 'datetime';
  if (given === undefined || (typeof given === 'number' && !isDate)) return given;
  if (isText(column)) return NaN;
  const readings = [column, { type: column.type }].map((entry) => valueReader(entry)(String(given)));
  return Number(readings.find((value) => !(value instanceof Invalid)));
}

function isText(column: ColumnEntry): boolean {
  return (column.type ?? 'string') === 'string';
}

/** What makes no sense in a valid column entry. Descriptors that hold it have always opened, so they still do. */
export function columnContradictions(column: ColumnEntry): { key: string; message: string }[] {
  const found = [];
  if ((bound(column, 'min') ?? -Infinity) > (bound(column, 'max') ?? Infinity)) {
    found.push({ key: 'min', message: '"min" is above "max", so no value can be valid.' });
  }
  const isNumber = column.type === 'number' || column.type === 'integer';
  if (column.format !== undefined && (isText(column) || (isNumber && !NUMBER_FORMAT.test(column.format)))) {
    const advice = isNumber ? 'That of a number is like "0.00" or "#,##0.0#".' : 'Give the column a "type".';
    found.push({
      key: 'format',
      message: `This "format" has no effect on a column of type ${column.type ?? 'string'}. ${advice}`,
    });
  }
  return found;
}
