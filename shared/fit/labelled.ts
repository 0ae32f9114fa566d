// Files whose lines have known roles: as rows of cells, and saved as text.
import type { Role } from '../src/detection/model/question';
import type { Random } from './random';

export interface Label {
  readonly role: Exclude<Role, 'end'> | 'blank';
  /** A second role that is not held against the model, where the labels do not tell. */
  readonly orRole?: Role;
  /** The same object for all rows of one table. */
  readonly table?: object;
  /** The labels themselves are in doubt here. */
  readonly isAmbiguous?: boolean;
}

export interface LabelledRow extends Label {
  readonly cells: readonly string[];
  /** Its one cell is written as it is, even if it holds delimiters. */
  readonly isRaw?: boolean;
  /** Turns the saved line into a faulty one. */
  readonly damage?: (line: string, delimiter: string) => string;
  /** In place of the file's. */
  readonly delimiter?: string;
}

export interface LabelledText {
  readonly text: string;
  /** One for each line. */
  readonly labels: readonly Label[];
}

export interface Style {
  readonly delimiter: string;
  readonly quoting: 'needed' | 'text' | 'all';
  /** Every line gets the width of the widest, as a spreadsheet saves it. */
  readonly isPadded: boolean;
  readonly trailingDelimiter: 'none' | 'tables' | 'records' | 'all';
  readonly isSpaced: boolean;
  /** With padding: a note is written in each cell that it was merged over, as some converters do. */
  readonly repeatsMerged: boolean;
}

export const BLANK: LabelledRow = { role: 'blank', cells: [] };

export function anyStyle(random: Random): Style {
  const delimiter = random.pick([',', ',', ',', ',', ';', ';', '\t', '\t']);
  return {
    delimiter: random.chance(0.02) ? '|' : delimiter,
    quoting: random.pick(['needed', 'needed', 'needed', 'needed', 'needed', 'text', 'all'] as const),
    isPadded: random.chance(0.22),
    trailingDelimiter: random.chance(0.86) ? 'none' : random.pick(['tables', 'records', 'all', 'all'] as const),
    repeatsMerged: random.chance(0.12),
    isSpaced: delimiter === ',' && random.chance(0.05),
  };
}

export function save(rows: readonly LabelledRow[], style: Style): LabelledText {
  const width = style.isPadded ? Math.max(...rows.map(({ cells }) => cells.length)) : 0;
  const labels: Label[] = [];
  const lines = rows.map((row) => {
    const delimiter = row.delimiter ?? style.delimiter;
    const written = writeRow(row, { ...style, delimiter }, width);
    const line = row.damage?.(written, delimiter) ?? written;
    labels.push(...line.split('\n').map(() => row));
    return line;
  });
  return { text: `${lines.join('\n')}\n`, labels };
}

function writeRow({ cells, isRaw, role, table }: LabelledRow, style: Style, width: number): string {
  const { delimiter, quoting, trailingDelimiter } = style;
  if (isRaw && !style.isPadded) return cells[0];
  const fields = cells.map((cell) => {
    const isNeeded = cell.includes(delimiter) || /["\n]/.test(cell);
    const isWanted = quoting === 'all' || (quoting === 'text' && /\p{L}/u.test(cell));
    return isNeeded || (isWanted && !style.isPadded) ? `"${cell.replaceAll('"', '""')}"` : cell;
  });
  const isMerged = style.repeatsMerged && role === 'note' && fields.length === 1;
  while (fields.length < width) fields.push(isMerged ? fields[0] : '');
  const isTrailed = { none: false, all: true, tables: table !== undefined, records: role === 'record' }[
    trailingDelimiter
  ];
  if (isTrailed && fields.length > 1 && !style.isPadded) fields.push('');
  return fields.join(style.isSpaced && !style.isPadded ? `${delimiter} ` : delimiter);
}
