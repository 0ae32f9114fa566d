import type { BlockDocument } from '../../document/block-document';
import type { DocumentProblem } from '../../document/document-problems';
import type { DocumentBlock, DocumentRow, Span } from '../../document/rows';
import type { Finding } from '../../messages/problem';
import { Refusal } from '../refusal';
import { settle, type EditResult, type Source } from '../rewrite';
import { changeRow, dialectOf, writtenFields, type RowChange } from '../written-rows';
import type { Faulty, Fix, Mend } from './fix';
import { joinFields } from './join-fields';
import { addNames } from './names';
import { closeQualifier, escapeQualifiers } from './qualifiers';
import { dropEmptyFields, padRecord } from './width';

const FIXES = { padRecord, joinFields, dropEmptyFields, closeQualifier, escapeQualifiers, addNames };
export type FixName = keyof typeof FIXES;
export const FIX_NAMES = Object.keys(FIXES) as FixName[];

/** A selection of many lines gets fixes for its first problems only. */
const MOST_PROBLEMS = 3;

/** One of the ways in which a fix mends the problem that starts at `offset`, or all its problems in that block. */
export interface FixChoice {
  readonly fix: FixName;
  readonly offset: number;
  readonly way: number | 'all';
}

export interface QuickFix {
  readonly title: string;
  readonly choice: FixChoice;
  readonly problem: DocumentProblem;
  readonly isPreferred: boolean;
}

/** The fixes for the problems in the rows that `selection` touches. It reads those rows, and a block's first ones. */
export function quickFixes(
  document: BlockDocument,
  selection: Span,
  ignore: readonly Finding['code'][] = [],
): QuickFix[] {
  const [first, last] = [selection.start, selection.end].map((offset) => document.cellAt(offset)?.row);
  const within = { start: first?.start ?? selection.start, end: last?.end ?? selection.end };
  const offers = document.problems({ within, ignore, limit: MOST_PROBLEMS }).problems.flatMap((problem) => {
    const { finding } = problem;
    const faulty = faultyAt(document, finding);
    const ways = FIX_NAMES.flatMap((fix) => {
      return (faulty ? FIXES[fix].mends(faulty) : []).map((mend, way) => ({ fix, mend, way }));
    }).sort((left, right) => Number(left.mend.isDoubtful ?? false) - Number(right.mend.isDoubtful ?? false));
    const isOnlySureWay = ways.filter(({ mend }) => !mend.isDoubtful).length === 1;
    const offer = (title: string, fix: FixName, way: FixChoice['way'], isPreferred = false): QuickFix => {
      return { title, choice: { fix, offset: finding.start, way }, problem, isPreferred };
    };
    const forAll = ways.flatMap(({ fix, mend, way }) => {
      const title = FIXES[fix].titleForAll;
      return title && way === 0 && !mend.others && !mend.isDoubtful ? offer(title, fix, 'all') : [];
    });
    const forOne = ways.map(({ fix, mend, way }, at) => offer(mend.title, fix, way, isOnlySureWay && at === 0));
    return [...forOne, ...forAll];
  });
  // Several problems can lead to one and the same edit.
  const isForBlock = ({ choice }: QuickFix): boolean => choice.way === 'all' || choice.fix === 'addNames';
  const keys = offers.map((offer, at) => (isForBlock(offer) ? `${offer.problem.blockIndex} ${offer.title}` : at));
  return offers.filter((_, at) => keys.indexOf(keys[at]) === at);
}

export function applyFix(source: Source, { fix, offset, way }: FixChoice): EditResult {
  const { document } = source;
  const { problems } = document.problems({ within: { start: offset, end: offset } });
  for (const { finding } of problems) {
    const faulty = finding.start === offset ? faultyAt(document, finding) : undefined;
    const mend = faulty && FIXES[fix].mends(faulty).at(way === 'all' ? 0 : way);
    if (!mend) continue;
    if (way === 'all' && !mend.others) return fixAll(source, faulty.block, FIXES[fix]);
    return settle(source, { blocks: [faulty.block], changes: changesOf(faulty, mend) });
  }
  throw new Refusal('The problem that this fix is for is no longer there.');
}

/** A record that could be mended in several equally likely ways is left to the user. */
function fixAll(source: Source, block: DocumentBlock, fix: Fix): EditResult {
  const { document } = source;
  const findings = document.problems({ within: block }).problems.map(({ finding }) => finding);
  const changes: RowChange[] = [];
  const doubtful: DocumentRow[] = [];
  let next = 0;
  for (const row of document.rowsOf(block)) {
    let mend: Mend | undefined;
    for (; next < findings.length && findings[next].start <= row.end; next++) {
      const finding = findings[next];
      if (finding.start >= row.start && row.fields.length > 0) mend ??= fix.mends({ document, block, row, finding })[0];
    }
    if (mend?.isDoubtful) doubtful.push(row);
    else if (mend && !mend.others) changes.push(...changeRow(document, row, mend.fields, dialectOf(block)));
  }
  const result = settle(source, { blocks: [block], changes });
  if (doubtful.length === 0) return result;
  const others = doubtful.length > 1 ? ` and ${doubtful.length - 1} more` : '';
  return {
    ...result,
    notice: `Left for you to fix, because there is more than one way: line ${doubtful[0].line}${others}.`,
  };
}

function faultyAt(document: BlockDocument, finding: Finding): Faulty | undefined {
  const row = document.cellAt(finding.start)?.row;
  return row?.block && row.fields.length > 0 ? { document, block: row.block, row, finding } : undefined;
}

function changesOf({ document, block, row: own }: Faulty, { fields, others }: Mend): RowChange[] {
  const dialect = dialectOf(block);
  if (!others) return changeRow(document, own, fields, dialect);
  const changes: RowChange[] = [];
  for (const row of document.rowsOf(block)) {
    if (row.fields.length === 0 || row.isBroken) continue;
    const mended = row.start === own.start ? fields : others(writtenFields(document, row), row);
    changes.push(...changeRow(document, row, mended, dialect));
  }
  return changes;
}
