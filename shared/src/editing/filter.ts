import { Pattern } from '../syntax/pattern';
import type { BlockDocument } from '../document/block-document';
import type { DocumentRow } from '../document/rows';
import { DAY, dateReader } from '../values/dates';
import { columnOrder, compareText, valueIn, type ColumnOrder, type DateOrder } from './column-order';
import { Refusal } from './refusal';
import { findColumnAt, hasColumnsOf } from './target';

type ValueTest = (value: string) => boolean;

export interface RecordFilter {
  keeps(record: DocumentRow): boolean;
  /** What the user should know about how the values were compared. */
  readonly doubt?: string;
}

const CONDITION = /^\s*(<=|>=|!=|[=<>~]|)\s*(.*)$/s;

const ORDERS: Partial<Record<string, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/**
 * Tells the records whose value in the column at `offset` meets a condition: some text that it holds, a comparison
 * such as `>= 10`, or `~` and a pattern. Outside a column, any field may meet it.
 */
export function recordFilter(
  document: BlockDocument,
  offset: number,
  condition: string,
  dateOrder?: DateOrder,
): RecordFilter {
  const target = findColumnAt(document, offset);
  const [, operator = '', operand = ''] = CONDITION.exec(condition.trimEnd()) ?? [];
  const order = target && ORDERS[operator] && columnOrder(document, target, dateOrder, operand);
  const test = valueTest(operator, operand, order);
  if (!target) return { keeps: (record) => record.fields.some(({ value }) => test(value.trim())) };
  return { keeps: (record) => hasColumnsOf(target, record) && test(valueIn(record, target)), doubt: order?.doubt };
}

function valueTest(operator: string, operand: string, order: ColumnOrder | undefined): ValueTest {
  if (operator === '~') return patternTest(operand);
  if (operator === '=' || operator === '!=') return (value) => (value === operand) === (operator === '=');
  const holds = ORDERS[operator];
  if (!holds) return (value) => value.toLowerCase().includes(operand.toLowerCase());
  if (operand === '') throw new Refusal(`A value is expected after ${operator}.`);
  const { rank, untie, hasTimes } = order ?? {};
  if (!rank) return (value) => value !== '' && holds(compareText(value, operand));
  const bound = rank(operand) ?? (/^\d{4}-/.test(operand) ? dateReader(undefined, true)(operand) : undefined);
  if (typeof bound !== 'number') throw new Refusal(`Write the value after ${operator} as the column writes its own.`);
  // A day without a time stands for all of it.
  const isDay = hasTimes && !operand.includes(':');
  return (value) => {
    const own = rank(value) ?? NaN;
    if (isDay) return value !== '' && holds(Math.floor(own / DAY) * DAY - bound);
    return value !== '' && holds(own === bound ? (untie?.(value, operand) ?? 0) : own - bound);
  };
}

function patternTest(source: string): ValueTest {
  try {
    const pattern = new Pattern(source);
    return (value) => pattern.matches(value);
  } catch {
    throw new Refusal('The pattern after ~ is not a valid regular expression, or uses look-around or back-references.');
  }
}
