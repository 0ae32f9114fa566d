import { RECORD, type Cursor, type Layout, type Plan, type SureRecords } from '../layout/layout';
import type { MissingBlock, Shape } from '../model/block';
import type { Descriptor } from '../model/descriptor';
import type { Fields } from '../syntax/fields';
import type { Input } from '../syntax/input';
import { Scanner } from '../syntax/scanner';
import { shifted } from './doubts';
import { Sheet } from './evidence/sheet';
import { judgeRow } from './judge-row';
import { LineReader } from './lines';
import { judgeBy } from './model/forest';
import type { Judge } from './model/question';
import weights from './model/weights.json';
import { planMoreKeys, planOutside } from './plan-outside';
import { rowsOf } from './rows';
import { holdsValues } from './signals/columns';
import { plainRecords, type TableProfile } from './signals/profile';
import type { DetectedState, Tools } from './state';

const FITTED = judgeBy(weights);

/** How to tell, for one open table, the records that need no weighing. */
interface PlainTest {
  readonly profile: TableProfile;
  readonly scanner: Scanner;
  readonly line: RegExp;
  readonly anchor: RegExp;
}

/** The layout of a file without a descriptor. See docs/detection.md. */
export class DetectedLayout implements Layout<DetectedState> {
  readonly initial: DetectedState = { above: { sort: 'nothing', run: 0, blanks: 0, hasBlock: false, tableSpan: 0 } };
  /** A `sep=` line counts on line 1 only. */
  readonly horizon = 1;
  private readonly tools: Tools;
  private plain: PlainTest | undefined;

  constructor(
    private readonly input: Input,
    descriptor: Descriptor,
    judge: Judge = FITTED,
    sheet = new Sheet(),
  ) {
    this.tools = { reader: new LineReader(input, descriptor.dialect ?? {}), judge, sheet };
  }

  decide(cursor: Cursor, state: DetectedState, fields: Fields): Plan<DetectedState> | typeof RECORD {
    const { tools } = this;
    const { open } = state;
    tools.reader.forgetOldLines();
    if (!open) return planOutside(tools, cursor, state);
    const { shape, profile, ending } = open;
    if (profile && ending === undefined && this.isPlainRecord(cursor.position, shape, profile, fields)) return RECORD;

    const close = (reason: string): Plan<DetectedState> => ({
      closes: true,
      rows: [],
      state: { ...state, open: undefined },
      reason,
    });
    if (ending !== undefined) return close(ending);
    const line = tools.reader.at(cursor.position, shape.dialect);
    if (!line) return close('the line is over the limit');
    if (!profile) return planMoreKeys(tools, line, state) ?? close('the keys end');

    const step = judgeRow(tools, { shape, profile }, line);
    const end = step.lines.at(-1)?.line.record.next ?? cursor.position;
    const isLater = step.doubt !== undefined && step.doubt.start >= end;
    const rows = rowsOf(step.lines, step.doubt, this.input.base);
    if (step.ending === undefined) return { rows, state };
    return {
      rows,
      state: {
        ...state,
        open: { ...open, ending: step.ending },
        doubt: isLater ? shifted(step.doubt, -end) : undefined,
      },
    };
  }

  sureRecords({ open }: DetectedState): SureRecords | undefined {
    return open?.profile && open.ending === undefined ? plainRecords(open.shape, open.profile) : undefined;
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
