// What made-up files have around their tables: titles, marks, notes, keys with values, head and end records.
import { cellKind, isValue } from '../../src/detection/signals/cells';
import { BLANK, type LabelledRow } from '../labelled';
import { times } from '../random';
import { dates, numbers, setting, texts, type Column } from './values';
import { UNITS, type Words } from './words';

type Rows = LabelledRow[];

export const note = (text: string, isRaw = true): LabelledRow => ({ role: 'note', cells: [text], isRaw });
export const pair = (...cells: string[]): LabelledRow => ({ role: 'key-value', cells });

export function gap({ random }: Words, chance: number): Rows {
  return random.chance(chance) ? times(random.few(1, 3), () => BLANK) : [];
}

export function title(words: Words): LabelledRow {
  const { random } = words;
  const text = random.oneOf(
    [5, () => words.phrase(1, 5)],
    [1, () => `${words.phrase(1, 3)}:`],
    [1, () => words.phrase(1, 3).toUpperCase()],
    [1.5, () => `${words.phrase(2, 6)} ${dates(words)(0)}`],
    [0.7, () => `${words.phrase(1, 4)}, ${words.phrase(1, 3)}`],
    [0.7, () => `${words.label(1)} ${random.between(1, 9)}`],
  );
  return note(text, random.chance(0.7));
}

/** Each call gives a mark in the same style. */
export function markMaker(words: Words): () => LabelledRow {
  const [open, close] = words.random.pick([
    ['[', ']'],
    ['[', ']'],
    ['[', ']'],
    ['<', '>'],
    ['--- ', ' ---'],
    ['***', '***'],
    ['# ', ''],
    ['#', ''],
    ['', ''],
    ['BEGIN ', ''],
  ]);
  return () => note(open + (open === '#' ? words.label(2).toUpperCase() : words.label(2)) + close);
}

export function keysAndValues(words: Words, count = words.random.pick([1, 2, 2, 3, 3, 4, 5, 6, 8, 11, 16, 22])): Rows {
  const { random } = words;
  const mark = random.pick(['', '', '', '', '', '', ':', ':', ':', ' :', ' =']);
  const [numberShare, extraShare] = [
    random.pick([0, 0.1, 0.3, 0.5, 0.7, 0.85]),
    random.pick([0, 0, 0, 0, 0, 0.15, 0.4, 1]),
  ];
  const [indent, spacing] = [0.05, 0.05].map((chance) =>
    times(random.chance(chance) ? random.between(1, 3) : 0, () => ''),
  );
  const [extra, dropsEmpty] = [random.between(0, 4), random.chance(0.4)];
  const longest = random.pick([1, 3, 4]);
  const key = (): string =>
    words.label(longest) + (random.chance(0.07) ? ` (${random.pick(UNITS)})` : '') + (random.chance(0.9) ? mark : '');
  const prefix = random.chance(0.04) ? random.pick(['#', '# ', '!', '$']) : '';
  // Settings come in families, whose keys start alike and whose values are of one sort.
  let family: { stem: string; value: Column } | undefined;
  const familyChance = count > 4 ? random.pick([0, 0.1, 0.25]) : 0;
  return times(count, (at) => {
    if (at > 0 && random.chance(family ? 0.2 : familyChance)) {
      family = family
        ? undefined
        : {
            stem: words.label(2) + random.pick([' ', '_', ':', '.', '']),
            value: random.chance(0.7) ? numbers(words) : texts(words),
          };
    }
    const value = family?.value(at) ?? setting(words, numberShare);
    const more = [
      () => (/^\d/.test(value) ? [random.pick(UNITS)] : []),
      () => [...(random.chance(0.5) ? [''] : []), key(), setting(words, numberShare)],
      () => times(random.few(1, 6), () => setting(words, numberShare)),
      () => times(random.pick([2, 2, 5]), () => value),
      () => [setting(words, 0.6), ...(random.chance(0.8) ? [words.phrase(1, 4)] : [])],
    ][extra];
    if (value === '' && dropsEmpty) return { ...note(key()), orRole: 'key-value' };
    return pair(
      ...indent,
      prefix + (family?.stem ?? '') + key(),
      ...spacing,
      value,
      ...(random.chance(extraShare) ? more() : []),
    );
  });
}

function inlineKeys(words: Words): Rows {
  const { random } = words;
  const [mark, prefix] = [random.pick([': ', ': ', ' = ', '=', ' : ']), random.pick(['', '', '', '# ', '* ', '; '])];
  const cell = (): string => words.label() + mark + setting(words, 0.4);
  if (random.chance(0.8)) return times(random.few(1, 10), () => note(prefix + cell()));
  return times(random.few(1, 3), () => ({
    role: 'note',
    orRole: 'key-value',
    cells: times(random.between(2, 4), cell),
  }));
}

function remarks(words: Words): Rows {
  const { random } = words;
  const [form, isRaw] = [random.between(0, 7), random.chance(0.6)];
  return times(random.few(1, 4), (at) => {
    const prefix = ['# ', '* ', `${at + 1}. `, `${words.label(1)}: `, '// '][form] ?? '';
    return note(prefix + words.sentence(), isRaw);
  });
}

/** One line that says what the file is: a name, a version, a date. */
export function headRecord(words: Words, tag?: string): LabelledRow {
  const { random } = words;
  const first = tag ?? random.pick([words.code(), words.phrase(1, 3), words.label(), String(random.between(1, 99999))]);
  const isKeyed = random.chance(0.3);
  const rest = times(random.few(1, 9), (at) => (isKeyed && at % 2 === 1 ? words.label() : setting(words, 0.35)));
  const cells = [first, ...rest, ...(rest.some(Boolean) ? [] : [dates(words)(0)])];
  return { role: 'key-value', orRole: 'note', cells };
}

const rule = ({ random }: Words): LabelledRow => note(random.pick([...'-=*_>']).repeat(random.between(5, 40)));

export function preamble(words: Words): Rows {
  const { random } = words;
  const part = (): Rows =>
    random.oneOf<Rows>(
      [6, () => keysAndValues(words)],
      [2, () => inlineKeys(words)],
      [1.5, () => remarks(words)],
      [2, () => times(random.few(1, 3), () => title(words))],
      [1.8, () => [headRecord(words)]],
      [0.3, () => [rule(words)]],
      [0.2, () => [title(words), note(setting(words, 0.6) || '1')]],
      [
        0.4,
        () =>
          times(random.between(2, 9), (at) =>
            pair(
              words.label(2).toUpperCase() + (at % 3 || ''),
              ...times(random.few(1, 12), () => setting(words, 0.5)),
              '0',
            ),
          ),
      ],
    );
  const parts = times(random.few(1, 3), () => [...part(), ...gap(words, 0.55)]).flat();
  const top = random.chance(0.25) ? [title(words), ...gap(words, 0.5)] : gap(words, 0.04);
  const last = random.chance(0.2) ? [random.chance(0.6) ? title(words) : markMaker(words)(), ...gap(words, 0.15)] : [];
  return [...top, ...parts, ...last];
}

/** Keys and a narrow table of labels that touch could be told apart by nobody, and exports leave a gap there. */
export function joined(above: readonly LabelledRow[], table: readonly LabelledRow[]): Rows {
  const records = table.filter(({ role }) => role === 'record');
  const hasLabels = records.length === 0 || !isValue(cellKind(records[0].cells[0] ?? ''));
  const isLikeKeys = hasLabels && (table[0].cells.length <= 2 || table[0].role === 'record');
  return [...above, ...(isLikeKeys && above.at(-1)?.role === 'key-value' ? [BLANK] : []), ...table];
}

export function endMark(words: Words): LabelledRow {
  const name = words.label(1);
  return note(
    words.random.pick([
      'END',
      'EOF',
      `</${name}>`,
      `End of ${name}`,
      `>>END_${name.toUpperCase()}`,
      '~End',
      `*** END ${name} ***`,
      '```',
      '$END',
      '/end',
    ]),
  );
}

/** @param isBelowValues The table's first column holds values, so a label cannot be one more of its records. */
export function footer(words: Words, isBelowValues = false): Rows {
  const { random } = words;
  const balance = (): LabelledRow =>
    pair(words.label() + random.pick([':', '']), ...times(random.few(0, 3), () => ''), numbers(words)(0));
  return random.oneOf<Rows>(
    [3, () => [...gap(words, 0.6), ...remarks(words)]],
    [2, () => [...gap(words, 0.8), ...keysAndValues(words, random.few(1, 8))]],
    [1.5, () => [BLANK, ...times(random.few(1, 3), balance)]],
    [isBelowValues ? 8 : 0, () => [pair(words.label(), numbers(words)(0))]],
    [1, () => [...gap(words, 0.6), ...inlineKeys(words)]],
    [1.2, () => [...gap(words, 0.2), endMark(words)]],
    [
      0.7,
      () => [BLANK, title(words), ...(random.chance(0.6) ? keysAndValues(words, random.few(2, 8)) : remarks(words))],
    ],
    [0.4, () => [rule(words), ...remarks(words)]],
    [
      0.6,
      () => [
        ...gap(words, 0.6),
        ...times(random.few(1, 4), (at): LabelledRow => ({
          role: 'note',
          orRole: 'key-value',
          cells: [random.pick([`${at + 1}`, '*', words.code()]), words.sentence()],
        })),
      ],
    ],
  );
}
