// Faults in records, which teach that one odd line is no new block.
import type { LabelledRow } from './labelled';
import { times, type Random } from './random';

type Damage = NonNullable<LabelledRow['damage']>;

/** Damages one record: the first, the last or any. */
export function withFault(rows: readonly LabelledRow[], random: Random): readonly LabelledRow[] {
  const places = rows.flatMap(({ role, cells, orRole }, at) =>
    role === 'record' && !orRole && cells.length > 1 && !cells.join().includes('\n') ? [at] : [],
  );
  const { table } = rows[random.pick(places)] ?? {};
  const own = places.filter((at) => rows[at].table === table);
  const hasNames = rows.some((row) => row.table === table && row.role === 'names');
  if (own.length < 3) return rows;
  const at = random.pick([own[hasNames ? 0 : 1], own[own.length - 1], own[random.between(1, own.length - 1)]]);
  const isLast = at === own.at(-1);
  const names = rows.findIndex((row) => row.table === table && row.role === 'names');
  if (random.chance(0.07) && rows[names]?.cells.length > 2)
    return rows.with(names, { ...rows[names], cells: rows[names].cells.slice(0, -1) });
  if (random.chance(0.1) && !isLast) {
    // The second half of a value with a bare line break.
    const cells = [random.pick(['after lunch', 'see below', 'Second floor', 'and more, too', 'ref. 12', 'Ok'])];
    return rows.toSpliced(at + 1, 0, { ...rows[at], cells, isRaw: true });
  }
  if (random.chance(0.08) && !isLast) {
    const words = ['none', 'unknown', 'later', 'free', 'open', 'Trial', 'pending', 'missing', 'unlimited', 'tbd'];
    return rows.with(at, { ...rows[at], cells: times(rows[at].cells.length, () => random.pick(words)) });
  }
  return rows.with(at, { ...rows[at], damage: anyDamage(random, isLast) });
}

function anyDamage(random: Random, isLast: boolean): Damage {
  const share = random.next();
  const key = random.pick(['x', '"', ' ', undefined]);
  const place = (line: string): number => 1 + Math.floor(share * (line.length - 1));
  const cut = (line: string, end: number): string =>
    /[\p{L}\p{N}]/u.test(line.slice(0, end)) ? line.slice(0, end) : line;
  return random.oneOf<Damage>(
    [3, () => (line) => cut(line, place(line))],
    [2, () => (line) => cut(line, 1 + Math.floor(share * 4))],
    [2, () => (line, delimiter) => cut(line, line.indexOf(delimiter) + Number(share < 0.3))],
    [4, () => (line, delimiter) => line.slice(0, place(line)) + (key ?? delimiter) + line.slice(place(line))],
    [1, () => (line, delimiter) => cut(line, line.lastIndexOf(delimiter))],
    [1, () => (line, delimiter) => `${line}${delimiter}x`],
    [1, () => (line, delimiter) => `x${delimiter}y${delimiter}${line}`],
    [2, () => (line, delimiter) => delimiter + line],
    [1, () => (line) => `"${line}`],
    [1, () => (line, delimiter) => line.replace(delimiter, '')],
    [isLast ? 0.5 : 2, () => (line, delimiter) => line.replaceAll(delimiter, ' ')],
  );
}
