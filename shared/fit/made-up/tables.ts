// Made-up tables, with all that stands between their first name and their last record.
import { BLANK, type LabelledRow } from '../labelled';
import { times } from '../random';
import { anyColumn, dates, numbers, setting, steps, texts, type Column } from './values';
import { UNITS, type Words } from './words';

export interface TableWish {
  readonly hasNames?: boolean;
  readonly width?: number;
  /** One row of names, and nothing but records. */
  readonly isPlain?: boolean;
}

type Row = Omit<LabelledRow, 'table'>;

export function madeUpTable(words: Words, wish: TableWish = {}): LabelledRow[] {
  return tableMaker(words, wish)();
}

/** Each call gives a table with the same names and other records. */
export function tableMaker(words: Words, wish: TableWish = {}): () => LabelledRow[] {
  const { random } = words;
  const { isPlain = false, width = random.pick([2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8, 10, 13, 20]) } = wish;
  const hasNames = wish.hasNames ?? random.chance(0.9);
  const textShare = hasNames ? random.pick([0, 0, 0, 0.2, 0.4, 0.4, 0.6, 1]) : random.pick([0, 0, 0.3, 0.6]);
  const hasLabels = textShare === 1 || random.chance(hasNames ? (width === 2 ? 0.55 : 0.4) : 0.22);
  const first = hasLabels
    ? texts(words)
    : random.chance(0.5)
      ? dates(words)
      : random.chance(0.7)
        ? steps(words)
        : numbers(words);
  const numbered = random.between(1, width - 1);
  const columns = times(width, (at) =>
    at === 0
      ? first
      : at === numbered && textShare < 1 && (width === 2 || !hasNames)
        ? numbers(words)
        : anyColumn(words, textShare),
  );
  const isMatrix = hasNames && width > 2 && textShare === 0 && random.chance(0.35);
  if (isMatrix)
    columns.fill(random.chance(0.8) ? numbers(words) : texts(words), 1)[0] = random.chance(0.5)
      ? (at): string => String.fromCharCode(65 + (at % 26))
      : first;
  const names = !hasNames
    ? []
    : isMatrix
      ? [axis(words, width)]
      : namesOf(words, width, isPlain || textShare > 0.5, hasLabels);
  const isIndented = !isPlain && random.chance(0.04);
  return () => {
    const count = hasNames ? random.pick([1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 8, 12, 16, 24, 30]) : random.few(2, 24);
    const isEmpty = hasNames && !isMatrix && width > 3 && random.chance(0.06);
    const records = times(count, (at): Row => ({ role: 'record', cells: columns.map((column) => column(at)) }));
    const body = isEmpty ? [] : isPlain || !hasNames ? records : withOddRows(words, records, columns, hasLabels);
    const table = {};
    return [...(isEmpty ? names.slice(0, 1) : names), ...body].map((row) => ({
      ...row,
      table,
      cells: isIndented && row.cells.length > 1 ? ['', ...row.cells] : row.cells,
    }));
  };
}

function axis(words: Words, width: number): Row {
  const { random } = words;
  const [start, step] = random.pick([
    [1, 1],
    [1, 1],
    [2001, 1],
    [1990, 5],
    [400, 10],
    [0, 5],
  ]);
  const corner = random.pick(['', '', '<>', words.label(), words.label()]);
  return { role: 'names', cells: [corner, ...times(width - 1, (at) => String(start + at * step))] };
}

function namesOf(words: Words, width: number, isOneRow: boolean, hasLabels: boolean): Row[] {
  const { random } = words;
  const row = (cell: Column): Row => ({ role: 'names', cells: times(width, cell) });
  const [open, close] = random.pick([
    [' (', ')'],
    [' [', ']'],
    ['/', ''],
    ['_', ''],
  ]);
  const [unitShare, stem] = [random.pick([0, 0, 0, 0.7]), random.chance(0.12) ? words.label(1) : undefined];
  const numberedShare = random.chance(0.05) ? 0.4 : 0;
  const lacksFirst = width > 2 && random.chance(0.05);
  const main = row((at) => {
    if (at === 0 && lacksFirst) return '';
    if (stem && at > 0) return stem + at;
    if (at > 2 && random.chance(numberedShare)) return String(random.between(1, 99999));
    return words.label() + (random.chance(unitShare) ? open + random.pick(UNITS) + close : '');
  });
  if (isOneRow || random.chance(0.68)) return [main];
  const [before, after] = random.pick([
    ['', ''],
    ['', ''],
    ['[', ']'],
    ['(', ')'],
  ]);
  const [fullness, corner] = [random.pick([1, 1, 0.8, 0.4, 0.1]), random.pick(['', '', words.label(1), undefined])];
  const sure = random.between(1, width - 1);
  const units = (): Row =>
    row((at) =>
      at === 0 && (corner !== undefined || hasLabels)
        ? (corner ?? '')
        : at === sure || random.chance(fullness)
          ? before + random.pick(UNITS) + after
          : '',
    );
  const kinds = (): Row => {
    const choices = times(3, () =>
      random.pick([words.code(), words.label(1), `${random.between(2, 20)}${random.pick([...'sdn'])}`]),
    );
    return row((at) => (at === 0 && corner === '' ? '' : random.pick(choices)));
  };
  const every = random.between(2, 3);
  const groups = (): Row => row((at) => (at % every === 1 ? words.label() : ''));
  const facts = (): Row => {
    const [key, value] = [
      words.label(),
      random.pick([
        texts(words),
        texts(words),
        dates(words),
        (): string => '',
        (at: number): string => (at === 1 ? setting(words, 0.1) : ''),
      ]),
    ];
    return row((at) => (at === 0 ? key : value(at)));
  };
  return random.oneOf<Row[]>(
    [5, () => [main, units()]],
    [1.2, () => [main, units(), kinds()]],
    [hasLabels ? 0 : 1, () => [main, kinds()]],
    [
      width > 3 ? 2 : 0,
      () => [groups(), ...(random.chance(0.15) ? [BLANK] : []), main, ...(random.chance(0.3) ? [units()] : [])],
    ],
    [hasLabels || width < 3 ? 0 : 1, () => [main, ...times(random.between(1, 4), facts)]],
    [hasLabels ? 0 : 0.5, () => [main, row(() => words.label(4))]],
  );
}

/** Blank lines, headings, comments, continuations and totals among the records. */
function withOddRows(words: Words, records: Row[], columns: readonly Column[], hasLabels: boolean): Row[] {
  const { random } = words;
  const rows = [...records];
  const anywhere = (): number => random.between(1, Math.max(1, rows.length - 1));
  const width = columns.length;
  if (rows.length > 2 && hasLabels && width > 2 && random.chance(0.1)) {
    const [at, mark] = [anywhere(), random.pick(['(NA)', '-', 'x', '..', 'n.d.', words.code(), 'suppressed'])];
    for (const place of [at, at + 1].filter((one) => one < rows.length - 1))
      rows[place] = { role: 'record', cells: [rows[place].cells[0], ...times(width - 1, () => mark)] };
    if (random.chance(0.6))
      rows.splice(at, 0, random.chance(0.5) ? BLANK : { role: 'heading', cells: [words.phrase(1, 3)] });
  }
  if (rows.length > 2 && random.chance(0.07)) rows.splice(anywhere(), 0, BLANK);
  if (rows.length > 2 && random.chance(0.03))
    rows.splice(anywhere(), 0, { role: 'heading', isRaw: true, cells: [`# ${words.phrase(1, 5)}`] });
  if (rows.length > 2 && width > 2 && random.chance(hasLabels ? 0.16 : 0.06)) {
    const [isLoud, colon] = [random.chance(0.2), random.pick(['', '', ':'])];
    const gap = random.chance(0.6) ? [BLANK] : [];
    const heading = (): Row => ({
      role: 'heading',
      cells: [isLoud ? words.phrase(1, 3).toUpperCase() : words.phrase(1, 3) + colon],
    });
    for (let at = rows.length - 2; at > 1; at -= random.between(2, 6)) rows.splice(at, 0, ...gap, heading());
    rows.unshift(heading());
  } else if (!hasLabels && width > 2 && random.chance(0.02)) {
    rows.unshift({
      role: 'heading',
      cells: [random.pick([words.code(), `${random.between(1000, 9999)}XXXX${random.between(1000, 9999)}`])],
    });
  }
  if (width > 3 && random.chance(0.04)) {
    const [column, isCut] = [random.between(1, 2), random.chance(0.4)];
    const more = (): Row => ({
      role: 'record',
      cells: times(width, (at) => (at === column ? words.phrase(2, 5) : '')).slice(0, isCut ? column + 1 : width),
    });
    for (let at = rows.length; at > 0; at -= random.between(1, 2)) rows.splice(at, 0, more());
  }
  if (width > 3 && hasLabels && random.chance(0.04)) {
    // Each record goes on in a second line that has no label, and values of another sort.
    const column = random.chance(0.5) ? numbers(words) : texts(words);
    for (let at = rows.length; at > 0; at--)
      rows.splice(at, 0, { role: 'record', cells: times(width, (place) => (place === 0 ? '' : column(at))) });
  }
  if (rows.length > 1 && random.chance(0.12)) {
    const [label, place] = [
      random.pick(['Total', 'Total', 'Sum', 'Mean', words.name(), '']),
      width > 3 ? random.few(0, 2) : 0,
    ];
    const cells = columns.map((column, at) =>
      at === place ? label : at > place && /^[-$\d][\d.,%]*$/.test(column(0)) ? column(1) : '',
    );
    if (cells.filter(Boolean).length > 1) rows.push({ role: 'record', cells });
  }
  return random.chance(0.04) ? [BLANK, ...rows] : rows;
}
