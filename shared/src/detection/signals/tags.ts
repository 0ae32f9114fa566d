// Signals from leading columns that say what a row is.
import type { Line } from '../lines';
import { mostFrequent } from '../../layout/peek';
import { isText, isValue } from './cells';
import { hasValues } from './text';

/** One of the first two columns names a row's section, and the other tells names from records. */
export interface SectionTags {
  readonly roleColumn: 0 | 1;
  readonly namesRole: string;
  readonly recordRole: string;
}

export function sectionOf(line: Line, { roleColumn }: SectionTags): string {
  return line.cells[1 - roleColumn] ?? '';
}

export function roleOf(line: Line, { roleColumn }: SectionTags): string {
  return line.cells[roleColumn] ?? '';
}

/** The first of `lines`, as far as they are records of the section that `member` is in. */
export function sectionRecords(member: Line, lines: readonly Line[], tags: SectionTags): Line[] {
  const section = sectionOf(member, tags);
  const end = lines.findIndex((line) => sectionOf(line, tags) !== section || roleOf(line, tags) === tags.namesRole);
  return lines.slice(0, end < 0 ? undefined : end);
}

/** A row of names that shares its section's name with the records below it, as a table's names never do. */
export function findSectionTags([names, ...below]: readonly Line[]): SectionTags | undefined {
  const rest = below.filter((line) => !line.record.isBroken);
  if (rest.length === 0 || names.span < 3 || !names.kinds.slice(0, 2).every(isText)) return undefined;
  const [record] = rest;
  const holdsNames = names.kinds.every((kind, at) => !isValue(kind) || names.cells[at] === record.cells[at]);
  const readings = ([1, 0] as const).map((roleColumn) => ({
    roleColumn,
    namesRole: names.cells[roleColumn],
    recordRole: mostFrequent(rest.slice(0, 3).map(({ cells }) => cells[roleColumn] ?? '')).value,
  }));
  return holdsNames ? readings.find((tags) => explains(tags, names, rest)) : undefined;
}

function explains(tags: SectionTags, names: Line, rest: readonly Line[]): boolean {
  const roles = [tags.namesRole, tags.recordRole];
  const records = sectionRecords(names, rest, tags);
  const usual = records.filter((line) => roleOf(line, tags) === tags.recordRole);
  if (usual.length <= records.length / 2 || !roles.every((role) => /^\p{L}{1,12}$/u.test(role))) return false;
  // Sorted text can look like this for a few rows. Its sections would all have one width, and its roles would change.
  const later = rest.slice(records.length);
  const isUnlikeSortedText = hasValues(rest[0]) || later.some((line) => line.span !== names.span);
  const rolesGoOn = later.length > 0 && later.slice(0, 2).every((line) => roles.includes(roleOf(line, tags)));
  return isUnlikeSortedText && (rolesGoOn || (later.length <= 1 && usual.length >= 2));
}

/** A short tag such as `300`, `D` or `HDR`. */
export function isTag(cell: string): boolean {
  return /^[\p{Lu}\d_]{1,8}$/u.test(cell);
}

/** The tag that every record starts with, if there is one. */
export function commonTag(records: readonly Line[]): string | undefined {
  const { value, count } = mostFrequent(records.map((record) => record.first));
  return count >= 3 && count >= records.length - 1 && value.length <= 3 && isTag(value) ? value : undefined;
}

/** Where the names start with a tag too, one or two records are enough to show theirs. */
export function tagUnderNames(firstName: string | undefined, records: readonly Line[]): string | undefined {
  const tag = records.at(0)?.first ?? '';
  const isLikeTheirs = firstName?.length === tag.length && tag.length <= 3 && /^\p{Lu}+$/u.test(firstName + tag);
  return isLikeTheirs && records.every(({ first }) => first === tag) ? tag : undefined;
}
