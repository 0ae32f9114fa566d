import type { Descriptor } from '../model/descriptor';
import type { Fields } from '../syntax/fields';
import type { Input } from '../syntax/input';
import { Scanner } from '../syntax/scanner';
import type { Shape, MissingBlock } from '../model/block';
import { RECORD, type Cursor, type Layout, type Plan, type SureRecords } from '../layout/layout';
import { LineReader, type Line } from './lines';
import { planOutside, rowsOf, type DetectedState } from './outside';
import { holdsValues } from './signals/columns';
import { hasOwnRole } from './signals/fit';
import { plainRecords, type TableProfile } from './table';
import { reasonToEndProperties } from './weigh/end';
import type { Start } from './weigh/evidence';
import { weighRow } from './weigh/row';
import { weighStart } from './weigh/start';

/** How to tell, for one open table, the records that need no weighing. */
interface PlainTest {
  readonly profile: TableProfile;
  readonly scanner: Scanner;
  readonly line: RegExp;
  readonly anchor: RegExp;
}

/** The layout of a file without a descriptor. `signals/` gathers the evidence, and `weigh/` decides. */
export class DetectedLayout implements Layout<DetectedState> {
  readonly initial: DetectedState = { isFirst: true };
  /** A `sep=` line counts on line 1 only. */
  readonly horizon = 1;
  private readonly reader: LineReader;
  private plain: PlainTest | undefined;

  constructor(
    private readonly input: Input,
    descriptor: Descriptor,
  ) {
    this.reader = new LineReader(input, descriptor.dialect ?? {});
  }

  decide(cursor: Cursor, state: DetectedState, fields: Fields): Plan<DetectedState> | typeof RECORD {
    const { reader } = this;
    reader.forgetOldLines();
    if (!state.open) return planOutside(reader, cursor, state);
    const { shape, profile } = state.open;
    if (profile && this.isPlainRecord(cursor.position, shape, profile, fields)) return RECORD;

    const { delimiter, tags } = state;
    const close = (reason: string): Plan<DetectedState> => ({
      closes: true,
      rows: [],
      state: { delimiter, tags, followsBlock: true },
      reason,
    });
    const startAt = (line: Line): Start | undefined =>
      weighStart(reader, line, { isFirst: false, isUnderMark: false, delimiter, tags });
    const line = reader.at(cursor.position, shape.dialect);
    if (!line) return close('the line is over the limit');
    if (!profile) {
      const reason = reasonToEndProperties(reader, line, startAt);
      return reason
        ? close(reason)
        : { rows: rowsOf(line, /^(?:# |\/\/)/.test(line.text) ? 'comment' : 'record'), state };
    }
    const table = { reader, shape, profile, startAt };
    const { rows, reason } = weighRow(table, line);
    if (rows.length === 0) return close(reason);
    const planned = rows.flatMap(([row, kind]) =>
      kind === 'record' && hasOwnRole(table, row) ? { kind, hasAnyWidth: true } : rowsOf(row, kind),
    );
    return { rows: planned, state, reason };
  }

  sureRecords({ open }: DetectedState): SureRecords | undefined {
    return open?.profile && plainRecords(open.shape, open.profile);
  }

  missing(): MissingBlock[] {
    return [];
  }

  private isPlainRecord(position: number, shape: Shape, profile: TableProfile, fields: Fields): boolean {
    if (this.plain?.profile !== profile) {
      const { guard, anchor } = plainRecords(shape, profile);
      const scanner = new Scanner(this.input, shape.dialect);
      this.plain = { profile, scanner, line: new RegExp(guard, 'y'), anchor: new RegExp(anchor.guard, 'y') };
    }
    const { scanner, line, anchor } = this.plain;
    scanner.scan(position, fields);
    const column = shape.recordTypes ? 0 : profile.anchor;
    if (fields.count <= column || !hasLikelyWidth(fields, shape, profile)) return false;
    line.lastIndex = position;
    anchor.lastIndex = fields.starts[column];
    return line.test(fields.text) && (shape.recordTypes ? fields.ends[0] > position : anchor.test(fields.text));
  }
}

/** With a value in its anchor column, a line that is a field or two off is plainly a faulty record, unless it is a key or trailer. */
function hasLikelyWidth(fields: Fields, { width }: Shape, profile: TableProfile): boolean {
  if (!width) return fields.count >= 2;
  if (fields.count === width.usual) return true;
  const isNear = Math.abs(fields.count - width.usual) <= 2 && profile.span > 1 && fields.count > 2;
  return (
    isNear &&
    holdsValues(profile.columns[profile.anchor]) &&
    profile.tag === undefined &&
    !/[:=：]\s*$/.test(fields.value(0).slice(-9))
  );
}
