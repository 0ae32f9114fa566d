// What `--explain` says: the plainest of the signals that speak for a role, and how sure the model is.
import type { RecordTypesEntry } from '../model/descriptor';
import type { Line } from './lines';
import type { Verdict } from './model/question';
import { isUnit } from './signals/cells';
import type { SectionTags } from './signals/tags';
import { commentMark, hasKeyMark, hasValues, isNoteText } from './signals/text';

interface Context {
  readonly isInTable?: boolean;
  readonly tags?: SectionTags;
  readonly recordTypes?: RecordTypesEntry;
}

export function reasonFor(verdict: Pick<Verdict, 'role' | 'chance'>, line: Line, context: Context): string {
  const sureness = verdict.chance < 0.995 ? ` (${Math.round(100 * verdict.chance)}% sure)` : '';
  return signalFor(verdict.role, line, context) + sureness;
}

function signalFor(role: Verdict['role'], line: Line, { isInTable, tags, recordTypes }: Context): string {
  if (tags) return 'the leading columns give each row its section and role';
  if (recordTypes) return 'the width of each record goes with the tag in its first field';
  switch (role) {
    case 'note':
      return isNoteText(line.text) ? 'it reads like a remark' : 'text that no table follows as records';
    case 'key-value':
      return hasKeyMark(line) ? 'a key that ends in a colon' : 'a label with its value, in no column';
    case 'names':
      if (isInTable) return line.cells.some(isUnit) ? 'units under the names' : 'more labels, unlike the records below';
      if (commentMark(line) !== undefined) return 'a comment that has a label for each column below it';
      return hasValues(line)
        ? 'it heads the columns below, and is unlike their records'
        : 'labels above columns of values';
    case 'record':
      if (!isInTable) return 'the first line holds values like those below it';
      return line.filled <= 1 ? 'a record with little in it' : 'it is most like one more record';
    case 'heading':
      return 'a heading among the records';
    case 'end':
      return 'what follows is unlike the records above';
  }
}
