// Where the model's second choice is close, the user is told.
import type { Finding, Reading } from '../messages/problem';
import type { Line } from './lines';
import type { Verdict } from './model/question';
import { isLabelRow } from './signals/names';
import { hasKeyMark } from './signals/text';

/** A rival is close from this chance on. `npm run fit` reports how many right and wrong files that flags. */
const CLOSE = 0.12;

export interface Doubt {
  /** The line's place in the window. */
  readonly start: number;
  readonly length: number;
  readonly chosen: Reading;
  readonly rival: Reading;
  /** The rival's. */
  readonly chance: number;
}

export function doubtAtStart(line: Line, { role, rival, rivalChance }: Verdict): Doubt | undefined {
  return rivalChance < CLOSE ? undefined : doubtAt(line, role as Reading, rival as Reading, rivalChance);
}

/** A heading among records is no matter of doubt: either way it gets a problem of its own. */
export function doubtInTable(line: Line, { role, rival, rivalChance }: Verdict): Doubt | undefined {
  if (rivalChance < CLOSE || role === 'heading' || rival === 'heading') return undefined;
  const outside =
    isLabelRow(line) && line.filled > 2 ? 'new-table' : hasKeyMark(line) || line.filled === 2 ? 'key-value' : 'note';
  const inside = outside === 'new-table' ? 'same-table' : 'record';
  const readingOf = (one: string | undefined, other: string | undefined): Reading =>
    one === 'end' ? outside : other === 'end' ? inside : one === 'names' ? 'units' : 'record';
  return doubtAt(line, readingOf(role, rival), readingOf(rival, role), rivalChance);
}

/** Without a chance, it is a doubt that holds whatever the model says, and comes before the model's own. */
export function doubtAt({ record, text }: Line, chosen: Reading, rival: Reading, chance = 0.5): Doubt {
  return { start: record.start, length: text.search(/[\r\n]|$/), chosen, rival, chance };
}

export function closest(...doubts: (Doubt | undefined)[]): Doubt | undefined {
  return doubts.reduce((best, doubt) => (doubt && (!best || doubt.chance > best.chance) ? doubt : best), undefined);
}

export function shifted(doubt: Doubt | undefined, by: number): Doubt | undefined {
  return doubt && { ...doubt, start: doubt.start + by };
}

/** @param base The window's absolute offset. */
export function findingOf({ start, length, chosen, rival }: Doubt, base: number): Finding {
  return { code: 'layout-doubt', start: base + start, end: base + start + length, actual: chosen, expected: rival };
}
