// How one line compares with another, or with the records of a table.
import type { Line } from '../lines';
import { isText, isValue } from '../signals/cells';
import { MOST_COMPARED_COLUMNS, contrast, holdsValues, type Likeness } from '../signals/columns';
import type { Sheet } from './sheet';

export function noteNeighbours(sheet: Sheet, upper: Line | undefined, lower: Line | undefined): void {
  const both = upper && lower;
  let [shared, sameKind, samePattern, equal, textOverValue, valueOverText, onlyUpper, onlyLower] = [
    0, 0, 0, 0, 0, 0, 0, 0,
  ];
  const width = both ? Math.min(Math.max(upper.cells.length, lower.cells.length), MOST_COMPARED_COLUMNS) : 0;
  for (let at = 0; both && at < width; at++) {
    const [above, below] = [upper.kinds[at] ?? 'empty', lower.kinds[at] ?? 'empty'];
    if (above === 'empty' || below === 'empty') {
      if (above !== 'empty') onlyUpper++;
      if (below !== 'empty') onlyLower++;
      continue;
    }
    shared++;
    if (above === below) sameKind++;
    if (upper.patterns[at] === lower.patterns[at]) samePattern++;
    if (upper.cells[at] === lower.cells[at]) equal++;
    if (isText(above) && isValue(below)) textOverValue++;
    if (isValue(above) && isText(below)) valueOverText++;
  }
  sheet.difference('more fields', both && lower.count - upper.count);
  sheet.difference('more fields in use', both && lower.span - upper.span);
  sheet.difference('more quoted cells', both && lower.record.qualified - upper.record.qualified);
  sheet.share('same sort', sameKind, shared);
  sheet.share('same pattern', samePattern, shared);
  sheet.share('same text', equal, shared);
  sheet.share('text above values', textOverValue, shared);
  sheet.share('values above text', valueOverText, shared);
  sheet.share('filled above only', onlyUpper, shared + onlyUpper);
  sheet.share('filled below only', onlyLower, shared + onlyLower);
  sheet.level('likeness of the first cells', both ? likenessOfFirstCells(upper, lower) : 0);
}

function likenessOfFirstCells(upper: Line, lower: Line): number {
  if (upper.first === lower.first) return 4;
  return upper.patterns[0] === lower.patterns[0] ? 3 : upper.kinds[0] === lower.kinds[0] ? 2 : 1;
}

export function noteAgainst(sheet: Sheet, line: Line | undefined, records: Likeness): void {
  const { columns, patterns } = records;
  const known = columns.length > 0 ? line : undefined;
  let [patterned, agreeing, full, covered, texts, strangers, surplus, filled] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let at = 0; known && at < Math.min(Math.max(columns.length, known.span), MOST_COMPARED_COLUMNS); at++) {
    const kind = known.kinds[at] ?? 'empty';
    if (patterns[at]) full++;
    if (kind === 'empty') continue;
    filled++;
    if (patterns[at]) covered++;
    if ((columns[at] ?? 'none') === 'none') surplus++;
    if (patterns[at] > 0) patterned++;
    if (patterns[at] === known.patterns[at]) agreeing++;
    if (columns[at] === 'text') texts++;
    if (columns[at] === 'text' && isValue(kind)) strangers++;
  }
  const { labels, values } = known ? contrast(known, columns) : { labels: 0, values: 0 };
  const first = known?.kinds[0] ?? 'empty';
  const firstAgrees = holdsValues(columns[0]) ? isValue(first) : isText(first) === (columns[0] === 'text');
  sheet.difference('more fields', known && known.count - records.count);
  sheet.difference('more fields in use', known && known.span - records.span);
  sheet.count('labels among values', labels);
  sheet.count('values among values', values);
  sheet.share('labels where values are', labels, labels + values);
  sheet.share('values where text is', strangers, texts);
  sheet.share('usual patterns', agreeing, patterned);
  sheet.share('full columns that it fills', covered, full);
  sheet.share('cells in unused columns', surplus, filled);
  sheet.level('first cell fits', !known ? 0 : (known.patterns[0] ?? 0) === patterns[0] ? 3 : firstAgrees ? 2 : 1);
}

const COLUMN_LEVELS = { none: 0, text: 1, year: 2, date: 3, number: 4 };

export function noteColumns(sheet: Sheet, { count, span, columns, patterns }: Likeness): void {
  sheet.count('fields', count);
  sheet.count('fields in use', span);
  sheet.share('columns of values', columns.filter(holdsValues).length, columns.length);
  sheet.share('columns with one pattern', patterns.filter((pattern) => pattern > 0).length, patterns.length);
  sheet.level('sort of the first column', COLUMN_LEVELS[columns[0] ?? 'none']);
  sheet.level('sort of the second column', COLUMN_LEVELS[columns[1] ?? 'none']);
}
