import { escapeRegExp } from '../../syntax/characters';
import type { Shape } from '../../model/block';
import type { SureRecords } from '../../layout/layout';
import type { Line } from '../lines';
import { anchorColumn, holdsValues, likenessOf, type Likeness } from './columns';
import { commonTag, tagUnderNames, type SectionTags } from './tags';
import { wordCount } from './text';

export interface Table {
  readonly shape: Pick<Shape, 'dialect' | 'width' | 'recordTypes'>;
  readonly profile: TableProfile;
}

/** What a table's first records were like. Later lines are held against it. */
export interface TableProfile extends Omit<Likeness, 'span'> {
  /** The number of columns without padding. */
  readonly span: number;
  readonly anchor: number;
  /** Its first column holds phrases, so a long first cell is no sign of a note. */
  readonly hasLongLabels: boolean;
  /** It starts the file, with no title and no padding, as a plain CSV file does. */
  readonly isBare: boolean;
  /** Kept for a table of text only, where nothing else shows that its names come again. */
  readonly firstName?: string;
  /** What all its records start with. */
  readonly tag: string | undefined;
  /** Its section, in a file whose leading columns carry sections. */
  readonly section: (SectionTags & { readonly name: string }) | undefined;
}

/** The first record is the likeliest to be odd, or to be typed in, so a long sample does without it. */
export function profileTable(
  span: number,
  sample: readonly Line[],
  section: TableProfile['section'],
  isBare: boolean,
  firstName?: string,
): TableProfile {
  const records = sample.length > 10 ? sample.slice(1) : sample;
  const likeness = likenessOf(records);
  const columns = likeness.columns.slice(0, span);
  return {
    count: likeness.count,
    columns,
    patterns: likeness.patterns.slice(0, span),
    span,
    anchor: columns.length < 2 && span > 1 ? span - 1 : anchorColumn(records, columns),
    hasLongLabels: records.filter((record) => wordCount(record.first) >= 4).length > records.length / 4,
    isBare,
    firstName: columns.some(holdsValues) ? undefined : firstName || undefined,
    tag: commonTag(records) ?? tagUnderNames(firstName, records),
    section,
  };
}

/**
 * What makes a line of the right width a record at first sight: it starts with no mark, and its anchor column holds
 * what it usually does. Nearly all lines pass, and only the others are weighed.
 */
export function plainRecords({ dialect }: Table['shape'], profile: TableProfile): Required<SureRecords> {
  const delimiter = escapeRegExp(dialect.delimiter);
  const qualifier = dialect.qualifier === null ? '' : `${escapeRegExp(dialect.qualifier)}?`;
  let guard = `(?![#!%*/\\[<]|[-=]{2}${dialect.comment === null ? '' : `|${escapeRegExp(dialect.comment)}`})`;
  if (profile.section) {
    const { roleColumn, recordRole, name } = profile.section;
    const tags = roleColumn === 0 ? [recordRole, name] : [name, recordRole];
    guard = `(?=${tags.map((tag) => qualifier + escapeRegExp(tag) + qualifier + delimiter).join('')})`;
  }
  const isOfValues = holdsValues(profile.columns[profile.anchor]);
  const value = isOfValues ? `[-+$.(]{0,2}\\d` : `[^\\s"',;|${delimiter}]`;
  const padding = dialect.delimiter.includes(' ') ? '' : ' *';
  return {
    guard,
    holdsFor: (character) => !profile.section && character !== dialect.comment?.[0],
    anchor: {
      column: profile.anchor,
      guard: `(?=${padding}${qualifier}${padding}${value})`,
      holdsFor: (character) => (isOfValues ? /\d/.test(character) : !delimiter.includes(character)),
    },
  };
}
