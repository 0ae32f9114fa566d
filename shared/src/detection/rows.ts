import type { PlannedRow } from '../layout/layout';
import type { Finding } from '../messages/problem';
import type { RowKind } from '../model/row';
import { findingOf, type Doubt } from './doubts';
import type { Line } from './lines';

/** A line with the role that it was given. */
export interface JudgedLine extends Omit<PlannedRow, 'kind'> {
  readonly line: Line;
  readonly kind: RowKind;
  /** It lies among a table's records, and is none. */
  readonly isLeftOut?: boolean;
}

/**
 * A row for each record and row of names, and for each line of anything else.
 * @param base The window's absolute offset.
 */
export function rowsOf(lines: readonly JudgedLine[], doubt: Doubt | undefined, base: number): PlannedRow[] {
  const rows: PlannedRow[] = [];
  for (const { line, kind, skip, hasAnyWidth, reason, isLeftOut, findings: own } of lines) {
    const { start, breaks } = line.record;
    let findings: readonly Finding[] | undefined = own;
    if (doubt?.start === start) findings = [findingOf(doubt, base), ...(own ?? [])];
    if (isLeftOut) {
      const end = base + start + line.text.search(/[\r\n]|$/);
      findings = [...(findings ?? []), { code: 'line-left-out', start: base + start, end }];
    }
    rows.push({ kind, skip, hasAnyWidth, reason, findings });
    if (kind !== 'record' && kind !== 'names') for (let more = 0; more < breaks; more++) rows.push({ kind });
  }
  return rows;
}
