// Made-up columns. Each gives the cell of a record, by that record's place.
import { times } from '../random';
import { UNITS, type Words } from './words';

export type Column = (at: number) => string;

const two = (value: number): string => String(value).padStart(2, '0');

export function dates({ random }: Words): Column {
  const [year, form, start] = [random.between(1995, 2030), random.between(0, 12), random.between(0, 300)];
  return (at) => {
    const [month, day] = [1 + (Math.floor((start + at) / 28) % 12), 1 + ((start + at) % 28)];
    const time = `${two(random.between(0, 23))}:${two(random.between(0, 59))}`;
    const iso = `${year}-${two(month)}-${two(day)}`;
    const short = ['Jan', 'Mar', 'Jun', 'Oct'][month % 4];
    return [
      ...[
        iso,
        iso,
        `${iso} ${time}:00`,
        `${iso}T${time}:00Z`,
        `${two(day)}.${two(month)}.${year}`,
        `${month}/${day}/${year}`,
      ],
      ...[
        `${two(day)}/${two(month)}/${two(year % 100)} ${time}`,
        `${time}:10`,
        `${day}-${short}-${year}`,
        `${year}${two(month)}${two(day)}`,
      ],
      ...[`${year - 30 + at}`, `${year}-${two(1 + (at % 12))}`, `${short} ${two(year % 100)}`],
    ][form];
  };
}

export function numbers({ random }: Words): Column {
  const [size, decimals] = [10 ** random.few(1, 6), random.pick([0, 0, 0, 1, 2, 2, 3, 6])];
  const [isSigned, mark, form] = [random.chance(0.25), random.pick(['.', '.', '.', ',']), random.between(0, 24)];
  return () => {
    const value = (random.next() - (isSigned ? 0.5 : 0)) * size;
    const text = value.toFixed(decimals).replace('.', mark);
    return [`$${text}`, `${text}%`, value.toExponential(4), value.toLocaleString('en-US'), `${text} EUR`][form] ?? text;
  };
}

export function steps({ random }: Words): Column {
  const [start, step] = [random.pick([0, 1, 1, 1, 100, 400]), random.pick([1, 1, 1, 0.5, 0.01, 10])];
  return (at) => String(Number((start + at * step).toFixed(3)));
}

export function texts(words: Words): Column {
  const { random } = words;
  const among = (count: number, make: () => string): Column => {
    const choices = times(count, make);
    return () => random.pick(choices);
  };
  const prefix = words.code() + random.pick(['', '', '-', '_']);
  const digits = 10 ** random.between(1, 7);
  return random.oneOf<Column>(
    [3, () => () => words.name()],
    [3, () => () => words.noun()],
    [1.5, () => () => `${words.name()} ${words.name()}`],
    [2, () => () => words.phrase(1, 6)],
    [0.4, () => () => words.sentence()],
    [2, () => among(random.between(1, 4), () => words.name())],
    [1.5, () => among(random.between(1, 4), () => words.code())],
    [0.5, () => () => words.code()],
    [1.5, () => () => prefix + random.between(1, digits)],
    [1.5, () => (at) => prefix + (at + 1)],
    [0.4, () => () => times(8, () => random.pick([...'ACGT'])).join('')],
    [0.4, () => () => `${words.invented()}@${words.invented()}.org`],
    [0.3, () => () => `/${words.noun()}/${words.invented()}.dat`],
    [0.6, () => () => random.pick(['true', 'false'])],
  );
}

/** @param textShare The chance that it holds text. */
export function anyColumn(words: Words, textShare: number): Column {
  const { random } = words;
  const column = random.chance(textShare) ? texts(words) : random.chance(0.15) ? dates(words) : numbers(words);
  if (random.chance(0.78)) return column;
  const [gaps, filler] = [random.pick([0.15, 0.5, 0.8, 1]), random.pick(['', '', '', '', 'NA', '-', 'n/a', 'none'])];
  return (at) => (random.chance(gaps) ? filler : column(at));
}

/** The value of a setting. @param numberShare The chance that it is a number. */
export function setting(words: Words, numberShare: number): string {
  const { random } = words;
  if (random.chance(numberShare)) return numbers(words)(0);
  return random.oneOf(
    [6, () => texts(words)(random.between(0, 99))],
    [2, () => dates(words)(0)],
    [0.7, () => times(3, () => random.between(0, 12)).join('.')],
    [0.7, () => `${random.between(1, 500)} ${random.pick(UNITS)}`],
    [0.8, () => ''],
  );
}
