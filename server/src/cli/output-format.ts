// The extension of an output file chooses its format, and no file gets a format that its name belies.
import { extname } from 'node:path';
import { BloxError } from '#engine/messages/errors';

const TEXT_FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'markdown'];
const OTHER_FORMATS =
  'xlsx xls xlsm xlsb ods numbers parquet arrow feather avro orc sqlite duckdb xml html pdf yaml docx zip gz';
const FORMAT_OF = new Map([
  ...[...TEXT_FORMATS, ...OTHER_FORMATS.split(' ')].map((name): [string, string] => [name, name]),
  ...Object.entries({
    md: 'markdown',
    ndjson: 'jsonl',
    tab: 'tsv',
    db: 'sqlite',
    sqlite3: 'sqlite',
    htm: 'html',
    yml: 'yaml',
  }),
]);

/**
 * The format to write: the given one, or else the one that the file's extension names, or else the first.
 * @param formats Those that the command can write.
 */
export function chooseFormat<Format extends string>(
  formats: readonly Format[],
  given: Format | undefined,
  path: string | undefined,
): Format {
  const extension = extname(path ?? '').toLowerCase();
  const named = FORMAT_OF.get(extension.slice(1));
  const format = given ?? formats.find((one) => one === named) ?? formats[0];
  if (named === undefined || named === format) return format;
  // Text goes by many names, so one that was asked for is written under any of them.
  const choices = given === undefined ? ['csv', 'tsv'] : TEXT_FORMATS;
  if (choices.includes(named) && choices.includes(format)) return format;
  const advice = formats.some((one) => one === named)
    ? 'Leave out --to, or give it another name.'
    : `It can be written as ${formats.join(', ')}.`;
  throw new BloxError('option', `${path}: A name that ends in ${extension} is not for ${format}. ${advice}`);
}
