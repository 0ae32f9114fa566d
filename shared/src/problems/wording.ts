import { columnsOf, type Block } from '../model/block';
import { counted, figure } from '../messages/figures';
import { misspelling } from '../messages/nearest';
import { quote } from '../messages/quote';
import type { Finding, ProblemCode, Reading, Severity } from '../messages/problem';

const INFOS: readonly ProblemCode[] = [
  'stray-qualifier',
  'duplicate-column',
  'layout-doubt',
  'line-left-out',
  'swallowed-records',
];

const READINGS: Record<Reading, string> = {
  record: 'a record',
  names: 'the column names',
  units: 'the units of the names above',
  note: 'a note',
  'key-value': 'a key with its value',
  'new-table': 'the start of a new table',
  'same-table': 'a part of the table above',
};

export function severityOf({ code }: Finding, block: Block | undefined): Severity {
  if (INFOS.includes(code)) return 'info';
  if (code === 'missing-block' || code === 'encoding') return 'warning';
  return code === 'column-count' && block?.shape.detected ? 'warning' : 'error';
}

/** The message of a finding in `block`, which people know as `name`. */
export function messageOf(finding: Finding, block: Block | undefined, name: string | null): string {
  const { field = 0, expected, actual, recordType } = finding;
  const columns = block ? columnsOf(block, recordType) : [];
  const column = (index: number): string => `column ${columns[index]?.name ? quote(columns[index].name) : index + 1}`;
  const typeName = recordType && (block?.recordTypes?.types.get(recordType)?.name ?? recordType);
  const owner = `${typeName ? `record type ${quote(typeName)} of ` : ''}block ${quote(name ?? '')}`;
  const place = `${column(field)} of ${owner}`;
  switch (finding.code) {
    case 'column-count': {
      if (finding.detail === 'names') {
        return `The records of ${owner} have ${counted(Number(expected), 'field')}, but this line names ${counted(Number(actual), 'column')}.`;
      }
      const hint =
        Number(actual) < Number(expected) ? `It ends before ${column(field)}` : `It goes on after ${column(field - 1)}`;
      return `Expected ${counted(Number(expected), 'field')} in ${owner}, but this record has ${actual}. ${hint}.`;
    }
    case 'unclosed-qualifier':
      return `The quote that opens ${place} is never closed. Expected a closing quote before a delimiter or line end.`;
    case 'text-after-qualifier':
      return `Text follows the closing quote in ${place}. Expected a delimiter or line end; a quote inside a field must be escaped.`;
    case 'stray-qualifier':
      return `A quote stands inside the unquoted value in ${place}. It is kept as typed.`;
    case 'duplicate-column':
      return `Column ${field + 1} of ${owner} repeats the name ${quote(String(actual))} of column ${expected}.`;
    case 'missing-block':
      return `Block ${quote(name ?? '')} was not found. Expected it to start ${expected}.`;
    case 'missing-column': {
      const undescribed = columns.filter(({ entry }) => !entry).map((one) => one.name);
      const near = misspelling(String(expected), undescribed);
      const hint = near === undefined ? '' : ` Is ${quote(near)} meant?`;
      return `The descriptor expects a column ${quote(String(expected))} in ${owner}, but there is none.${hint}`;
    }
    case 'missing-value':
      return `A value is required in ${place}.`;
    case 'invalid-value':
      return `${quote(String(actual))} is not valid in ${place}. Expected ${expected}.`;
    case 'duplicate-key':
      return `The key ${quote(String(actual))} in ${block?.shape.key.map(column).join(' and ')} of ${owner} is already used on line ${expected}.`;
    case 'encoding':
      return String(finding.detail);
    case 'layout-doubt': {
      const rival = actual === 'units' && expected === 'record' ? 'the first record' : READINGS[expected as Reading];
      return `Read as ${READINGS[actual as Reading]}. It could be ${rival}.`;
    }
    case 'line-left-out': {
      const others =
        Number(actual) > 0 ? ` So ${actual === 1 ? 'is' : 'are'} ${counted(Number(actual), 'more line')} below.` : '';
      return `This line is read as a heading or note, and is left out of the records of ${owner}.${others}`;
    }
    case 'swallowed-records':
      return `The quote that opens ${place} runs over ${counted(Number(actual), 'line')} that each look like a whole record. They are read as one.`;
    case 'limit':
      return limitMessage(finding, place);
  }
}

function limitMessage({ detail, expected }: Finding, place: string): string {
  const limit = figure(Number(expected));
  const raise = (key: string): string => `To read it, raise "limits.${key}".`;
  switch (detail) {
    case 'columns':
      return `This record has more than ${limit} fields, so the rest is kept as one. ${raise('columns')}`;
    case 'fieldSize':
      return `The field in ${place} is longer than ${limit} characters. ${raise('fieldSize')}`;
    case 'qualifier':
      return `The quote that opens ${place} is not closed within ${limit} characters. Close it, or raise "limits.fieldSize".`;
    case 'keys':
      return `There are more than ${limit} different keys. Later keys are compared with those only.`;
    default:
      return `This line is longer than ${limit} characters, so it is kept as text. ${raise('recordSize')}`;
  }
}
