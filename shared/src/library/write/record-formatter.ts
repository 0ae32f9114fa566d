import { escapeFormula } from '../../formats/formulas';
import { unencodable } from '../../decoding/encodings';
import { findColumn } from '../../model/columns';
import { quote } from '../../messages/quote';
import { COMMON_DELIMITERS, type Dialect } from '../../syntax/dialect';
import { needsQualifier, writeField } from '../../syntax/field-writer';
import { BloxError } from '../../messages/errors';
import type { FieldValue } from '../types';
import type { LineJudge } from './boundaries';
import type { FieldOptions } from './options';

export interface FormatterContext {
  readonly dialect: Dialect;
  readonly options: FieldOptions;
  readonly encoding: string;
  readonly blockName: string;
  readonly names: readonly string[];
  readonly judge: LineJudge;
  /** Whether the reader will have to detect the delimiter. */
  readonly isDelimiterOpen: boolean;
}

const NONE_KEPT: readonly undefined[] = [];

/** Turns the values of one block's records into lines that read back as those values. */
export class RecordFormatter {
  private readonly dialect: Dialect;
  private readonly nullField: string;
  private readonly qualified: ReadonlySet<number>;
  private readonly characters: readonly string[];

  constructor(private readonly context: FormatterContext) {
    const { dialect, options, names } = context;
    const { nullValue, emptyValue, qualifyColumns = [], qualifyCharacters = '' } = options;
    this.nullField = nullValue ?? dialect.nullValues[0] ?? '';
    // A value that is spelt like null or empty is qualified, which keeps the two apart.
    const spellings = [nullValue, emptyValue || undefined].filter((spelling) => spelling !== undefined);
    this.dialect = { ...dialect, nullValues: [...dialect.nullValues, ...spellings] };
    this.qualified = new Set(qualifyColumns.map((one) => (typeof one === 'number' ? one : findColumn(names, one))));
    this.characters = [...qualifyCharacters];
    const emptyQualified = dialect.qualifier?.repeat(2);
    const bad = spellings.find(
      (text) => text !== emptyQualified && needsQualifier(text, { ...dialect, nullValues: [] }),
    );
    if (bad !== undefined) throw new BloxError('option', `The spelling ${quote(bad)} would not read as one field.`);
  }

  /**
   * The line of a record, without its end.
   * @param kept The text of fields that are to stay as they are written.
   * @param mayBeBoundary For a line that is meant to start or end its block.
   */
  format(
    values: readonly FieldValue[],
    kept: readonly (string | undefined)[] = NONE_KEPT,
    mayBeBoundary = false,
  ): string {
    const { dialect, judge, encoding } = this.context;
    // Alone on its line, a value that holds another delimiter would be split at that one.
    const isAlone = this.context.isDelimiterOpen && values.length === 1 && dialect.qualifier !== null;
    const wouldSplit = isAlone && COMMON_DELIMITERS.some((other) => values[0]?.includes(other));
    const fields = values.map((value, at) => kept[at] ?? this.field(value, at, wouldSplit));
    if (values.length === 0) throw this.refusal('A record', 'it has no values');
    const isOnlyColumn = values.length === 1 && this.context.names.length === 1;
    let line = fields.join(dialect.delimiter);
    const misreading = (): string | undefined => {
      // In a table of one column, `""` is a record.
      const taken = isOnlyColumn && line === dialect.qualifier?.repeat(2) ? undefined : judge(line);
      return mayBeBoundary && taken === 'a block boundary' ? undefined : taken;
    };
    // An empty last line would be no record at all, so it too gets qualifiers where it can.
    for (let at = 0; at < values.length && (line === '' || misreading()); at++) {
      if ((values[at] === null && !(isOnlyColumn && line === '')) || !this.canQualify) continue;
      const qualified = this.field(values[at] ?? '', at, true);
      if (qualified !== fields[at]) line = Object.assign(fields, { [at]: qualified }).join(dialect.delimiter);
    }
    const taken = misreading();
    if (taken && taken !== 'a section mark') {
      const advice = taken === 'an empty line' && dialect.skipEmptyRecords ? '. Set "skipEmptyRecords" to false' : '';
      throw this.refusal(`The record ${quote(line)}`, `it would read as ${taken}${advice}`);
    }
    const lacking = unencodable(line, encoding);
    if (lacking === undefined) return line;
    const at = fields.findIndex((field) => field.includes(lacking));
    throw this.valueRefusal(at, `${encoding} has no character ${quote(lacking)}`, values[at]);
  }

  valueRefusal(at: number, cause: string, value?: FieldValue): BloxError {
    const name = this.context.names[at];
    return this.refusal(`The value ${value ? `${quote(value)} ` : ''}in column ${name ? quote(name) : at + 1}`, cause);
  }

  private get canQualify(): boolean {
    return this.dialect.qualifier !== null && this.context.options.qualify !== 'never';
  }

  private field(given: FieldValue, at: number, isForced: boolean): string {
    if (given === null) return this.nullField;
    const { dialect, canQualify } = this;
    const { qualify, trimValues, emptyValue, escapeFormulas } = this.context.options;
    const trimmed = trimValues ? given.trim() : given;
    const value = escapeFormulas ? escapeFormula(trimmed, dialect.delimiter) : trimmed;
    if (value === '' && emptyValue !== undefined) return emptyValue;
    const isWanted =
      isForced || qualify === 'always' || this.qualified.has(at) || this.characters.some((one) => value.includes(one));
    if (canQualify) return this.escapeUnicode(writeField(value, dialect, isWanted) ?? '');
    // Only the first field can start a comment, and the line as a whole is tested for that.
    const text = writeField(value, { ...dialect, qualifier: null, comment: null });
    const holdsQualifier = dialect.qualifier !== null && value.includes(dialect.qualifier);
    if (text !== undefined && !holdsQualifier) return this.escapeUnicode(text);
    if (text !== undefined && dialect.qualifier !== null && dialect.escape === 'backslash') {
      return this.escapeUnicode(text.replaceAll(dialect.qualifier, '\\$&'));
    }
    throw this.valueRefusal(at, 'it needs a qualifier, and none is allowed', value);
  }

  /** Where the dialect reads `\uXXXX`, no character is beyond the encoding. */
  private escapeUnicode(text: string): string {
    if (!this.dialect.unicodeEscapes) return text;
    const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    return text.replace(/[\u0080-\u{10ffff}]/gu, (character) =>
      unencodable(character, this.context.encoding) ? character.split('').map(escape).join('') : character,
    );
  }

  private refusal(subject: string, cause: string): BloxError {
    return new BloxError(
      'unwritable',
      `${subject} of block ${quote(this.context.blockName)} cannot be written: ${cause}.`,
    );
  }
}
