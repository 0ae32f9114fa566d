// Whole made-up files, of the layouts that exports have.
import { cellKind } from '../../src/detection/signals/cells';
import { withFault } from '../faults';
import { BLANK, anyStyle, save, type LabelledRow, type LabelledText } from '../labelled';
import { times, type Random } from '../random';
import {
  endMark,
  footer,
  gap,
  headRecord,
  joined,
  keysAndValues,
  markMaker,
  note,
  pair,
  preamble,
  title,
} from './surroundings';
import { madeUpTable, tableMaker } from './tables';
import { anyColumn, dates, numbers, steps, texts } from './values';
import { UNITS, Words } from './words';

type Rows = readonly LabelledRow[];

export function madeUpFile(random: Random): LabelledText {
  const words = new Words(random);
  const style = anyStyle(random);
  if (random.chance(0.2)) {
    const rows = random.chance(0.15)
      ? list(words, random.chance(0.8))
      : madeUpTable(words, { isPlain: random.chance(0.8), hasNames: random.chance(0.75) });
    return save(random.chance(0.6) ? withFault(rows, random) : rows, { ...style, isPadded: false });
  }
  if (random.chance(0.12)) return save(withFault(smallTables(words), random), { ...style, isPadded: false });
  const rows = random.oneOf<Rows>(
    [10, () => oneTable(words)],
    [6, () => severalTables(words)],
    [3, () => sections(words)],
    [1.5, () => taggedTable(words)],
    [0.5, () => taggedSections(words)],
    [0.4, () => recordTypes(words)],
  );
  return save(random.chance(0.25) ? withFault(rows, random) : rows, style);
}

/** In tables this small, one fault is a large part of the evidence. */
function smallTables(words: Words): Rows {
  const { random } = words;
  const table = (count: number): Rows =>
    madeUpTable(words, { hasNames: true, isPlain: true, width: random.pick([2, 2, 3]) }).slice(0, 1 + count);
  const above = random.chance(0.6) ? [...keysAndValues(words, random.few(1, 3)), BLANK] : [];
  const heading = (): Rows => (random.chance(0.9) ? [title(words)] : []);
  return [
    ...above,
    ...heading(),
    ...table(random.between(3, 6)),
    ...(random.chance(0.7) ? [BLANK, ...heading(), ...table(2)] : []),
  ];
}

function list(words: Words, hasName: boolean): Rows {
  const { random } = words;
  const table = {};
  const column = hasName && random.chance(0.5) ? texts(words) : random.pick([numbers, numbers, dates, steps])(words);
  const records = times(random.between(2, 24), (at): LabelledRow => ({ role: 'record', table, cells: [column(at)] }));
  return hasName ? [{ role: 'names', table, cells: [words.label()] }, ...records] : records;
}

function oneTable(words: Words): Rows {
  const { random } = words;
  const table = madeUpTable(words);
  const isCommented = table[0].role === 'names' && table[0].cells[0] !== '' && random.chance(0.06);
  if (isCommented) {
    const mark = random.pick(['#', '# ']);
    const comments = times(random.few(0, 6), () =>
      note(`# ${random.chance(0.5) ? words.sentence() : `${words.label()}: ${words.name()}`}`),
    );
    return [...comments, { ...table[0], damage: (line) => mark + line }, ...table.slice(1)];
  }
  const { cells } = table[table.length - 1];
  const isBelowDates = cells.length > 2 && cellKind(cells[0]) === 'date';
  if (table[0].role === 'names' && random.chance(0.02)) {
    const more = random.chance(0.5) ? ['0'] : [];
    table[0] = { ...table[0], cells: [...table[0].cells, ...more], damage: (line) => `${words.label(1)}=${line}` };
  }
  return [
    ...joined(random.chance(0.9) ? preamble(words) : [], table),
    ...(random.chance(0.45) ? footer(words, isBelowDates) : []),
  ];
}

function severalTables(words: Words): Rows {
  const { random } = words;
  const again = random.chance(0.4) ? tableMaker(words, { hasNames: true }) : undefined;
  const [isApart, hasEnds, mark] = [random.chance(0.75), random.chance(0.1), markMaker(words)];
  const namesMark = random.chance(0.06) ? '#' : '';
  const keyword = random.pick([words.label(1).toUpperCase(), `>>${words.label(1)}`, words.label(1)]);
  const heading = random.oneOf<() => Rows>(
    [3, () => () => []],
    [4, () => () => [title(words), ...gap(words, 0.15)]],
    [1, () => () => [mark()]],
    [
      1.5,
      () => () => [
        { ...pair(keyword.startsWith('>') ? `>>${words.phrase(1, 4)}` : keyword, words.label(1)), orRole: 'note' },
      ],
    ],
    [1, () => () => [headRecord(words, words.label())]],
    [
      2,
      () => () => [
        ...(random.chance(0.5) ? [title(words)] : []),
        ...keysAndValues(words, random.few(1, 5)),
        ...gap(words, 0.4),
      ],
    ],
  );
  const tables = times(random.between(2, 4), (at) => {
    const delimiter = !again && random.chance(0.05) ? random.pick([',', ';', '\t']) : undefined;
    const table: LabelledRow[] = (again?.() ?? madeUpTable(words, { hasNames: true })).map((row) => ({
      ...row,
      delimiter,
    }));
    if (at > 0 && isApart && random.chance(0.08)) table.length = 1;
    if (namesMark && table[0].cells[0] !== '') table[0] = { ...table[0], damage: (line) => namesMark + line };
    return [
      ...(at > 0 && isApart ? gap(words, 1) : []),
      ...joined(heading(), table),
      ...(hasEnds ? [endMark(words)] : []),
    ];
  });
  return [
    ...(random.chance(0.35) ? [...preamble(words), BLANK] : []),
    ...tables.flat(),
    ...(random.chance(0.25) ? footer(words) : []),
  ];
}

function sections(words: Words): Rows {
  const { random } = words;
  const [mark, isApart] = [markMaker(words), random.chance(0.7)];
  return times(random.between(2, 5), (at) => {
    const heading = mark();
    const content = random.oneOf<Rows>(
      [at === 0 ? 9 : 4, () => keysAndValues(words)],
      [4, () => madeUpTable(words, { hasNames: true })],
      [heading.cells[0].startsWith('[') ? 0.8 : 0, () => list(words, false).slice(0, random.few(1, 5))],
    );
    return [...(at > 0 && isApart ? [BLANK] : []), heading, ...content];
  }).flat();
}

/** Each line starts with a tag that says what it is: the head of the file, the names, a record, a trailer. */
function taggedTable(words: Words): Rows {
  const { random } = words;
  const length = random.pick([1, 2, 2, 3, 0, 0]);
  const tag = (letter: string): string =>
    length === 0 ? letter + words.label(1).toUpperCase() : (letter + words.code() + 'XX').slice(0, length);
  const [names, more, kinds, record, head] = [...'CUKDH'].map(tag);
  const hasKinds = random.chance(0.5);
  const isGrouped = length === 0 && random.chance(0.6);
  const tables = times(isGrouped ? random.between(2, 3) : 1, () => {
    const table = madeUpTable(words, {
      width: random.between(3, 10),
      isPlain: true,
      hasNames: isGrouped || random.chance(0.7),
    });
    const rows = table.filter(({ role }) => role === 'names' || role === 'record');
    const tagged: LabelledRow[] = rows.map((row, at) => ({
      ...row,
      cells: [row.role === 'record' ? record : at === 0 ? names : more, ...row.cells],
    }));
    if (isGrouped && hasKinds) {
      const about = (own: string, cell: () => string): LabelledRow => ({
        ...tagged[0],
        cells: [own, ...tagged[0].cells.slice(1).map(cell)],
      });
      const units = about(more, () => (random.chance(0.15) ? random.pick(UNITS) : ''));
      tagged.splice(
        1,
        0,
        units,
        about(kinds, () => random.pick(['X', 'X', words.code(), `2${words.code()}`])),
      );
    }
    return isGrouped ? [{ ...pair(head, words.code()), orRole: 'note' as const }, ...tagged, BLANK] : tagged;
  });
  const trailer = (at: number): LabelledRow =>
    random.chance(0.6) ? pair(tag('TFZ'[at]), String(random.between(1, 99))) : headRecord(words, tag('TFZ'[at]));
  if (isGrouped) return tables.flat();
  return [
    ...times(random.few(1, 3), (at) => headRecord(words, tag('HRS'[at]))),
    ...tables.flat(),
    ...times(random.few(0, 3), trailer),
  ];
}

function taggedSections(words: Words): Rows {
  const { random } = words;
  const isRoleFirst = random.chance(0.4);
  const [names, record] = isRoleFirst ? ['I', 'D'] : [words.name(), `${words.name()}a`];
  const tables = times(random.between(1, 4), () => {
    const section = words.phrase(1, 2);
    return madeUpTable(words, { isPlain: true, hasNames: true }).map((row) => {
      const tags = [section, row.role === 'names' ? names : record];
      return { ...row, cells: [...(isRoleFirst ? tags.reverse() : tags), ...row.cells] };
    });
  });
  return [...(isRoleFirst ? [headRecord(words, 'C')] : []), ...tables.flat()];
}

function recordTypes(words: Words): Rows {
  const { random } = words;
  const table = {};
  const tags = random.pick([
    ['10', '20', '30', '90'],
    ['100', '200', '300', '900'],
    ['H', 'A', 'D', 'T'],
    ['HDR', 'ORD', 'LIN', 'TRL'],
  ]);
  const types = tags.map((_, type) =>
    times([random.between(1, 4), random.between(2, 5), random.between(6, 12), random.between(0, 1)][type], () =>
      anyColumn(words, 0.3),
    ),
  );
  const row = (type: number, at: number): LabelledRow => ({
    role: 'record',
    table,
    cells: [tags[type], ...types[type].map((column) => column(at))],
  });
  const groups = times(random.between(2, 5), (at) => [
    row(1, at),
    ...times(random.between(1, 4), (more) => row(2, more)),
  ]);
  return [row(0, 0), ...groups.flat(), row(3, 0)];
}
