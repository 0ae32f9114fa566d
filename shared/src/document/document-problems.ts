import { blockName, type Block } from '../model/block';
import { duplicateKey } from '../problems/keys';
import { toProblem, type Place } from '../problems/reporter';
import type { Finding, Problem } from '../messages/problem';
import type { Span } from './rows';
import type { Run } from './segment';
import type { SegmentList } from './segment-list';
import type { TextStore } from './text-store';

export interface DocumentProblem {
  readonly problem: Problem;
  /** Its offsets are current. */
  readonly finding: Finding;
  /** The block's place in the document, counted from 0. */
  readonly blockIndex?: number;
  /** For `missing-block`: the place of the descriptor's entry. */
  readonly entryIndex?: number;
}

export interface ProblemQuery {
  /** The most problems to word. The rest are only counted. */
  readonly limit?: number;
  /** Only problems that touch this stretch. */
  readonly within?: Span;
  /** Problems to leave out altogether. */
  readonly ignore?: readonly Finding['code'][];
}

export interface ProblemList {
  /** In file order. */
  readonly problems: DocumentProblem[];
  readonly total: number;
}

export function listProblems(store: TextStore, list: SegmentList, query: ProblemQuery): ProblemList {
  const { limit = Infinity, within, ignore = [] } = query;
  const problems: DocumentProblem[] = [];
  let total = 0;
  const place = (offset: number): Place => {
    const { line, character } = store.positionAt(offset);
    const isAfterMark = line === 0 && character > 0 && store.slice(0, 1) === '\uFEFF';
    return { line: line + 1, column: character + (isAfterMark ? 0 : 1) };
  };
  const counts = ({ code, start, end }: Finding, shift: number): boolean =>
    !ignore.includes(code) &&
    (!within || (start + shift <= within.end && end + shift >= within.start)) &&
    ++total <= limit;

  for (const { entryIndex, name, expected } of list.missingBlocks()) {
    const finding: Finding = { code: 'missing-block', start: 0, end: store.lineEnd(0), expected };
    if (!counts(finding, 0)) continue;
    problems.push({ problem: toProblem(finding, undefined, name, place(0), place(finding.end)), finding, entryIndex });
  }

  let block: Block | undefined;
  let blockIndex = -1;
  const firstUses = new Map<object, number>();
  const firsts = firstsInBlocks(list);
  const findingsOf = (run: Run, shift: number): readonly Finding[] => {
    const first = firsts.get(run);
    if (list.repeatedKeys === 0 && !first) return run.findings;
    const findings = first ? [...first, ...run.findings] : [...run.findings];
    for (const key of run.keys) {
      if (key.uses.count === 1) continue;
      const firstUse = firstUses.get(key.uses);
      if (firstUse === undefined) firstUses.set(key.uses, key.start + shift);
      else findings.push(duplicateKey(key, total < limit ? place(firstUse).line : 0));
    }
    return findings.sort((left, right) => left.start - right.start);
  };
  for (const segment of list.all()) {
    const isElsewhere = within && (segment.start > within.end || segment.start + segment.reach < within.start);
    if (isElsewhere && list.repeatedKeys === 0 && segment.blocksOpened === 0) continue;
    const onlyCounts = total >= limit && !within && ignore.length === 0;
    if (
      list.repeatedKeys === 0 &&
      !segment.hasOnce &&
      (onlyCounts || (segment.findingCount === 0 && segment.blocksOpened === 0))
    ) {
      total += segment.findingCount;
      continue;
    }
    const shift = segment.start - segment.origin;
    for (const run of segment.runs) {
      if (run.opens) {
        block = run.opens;
        blockIndex++;
        if (firstUses.size > 0) firstUses.clear();
      }
      const owner = run.inBlock ? block : undefined;
      for (const found of findingsOf(run, shift)) {
        if (!counts(found, shift)) continue;
        const finding = { ...found, start: found.start + shift, end: found.end + shift };
        const name = owner ? blockName(owner, blockIndex) : null;
        const problem = toProblem(finding, owner, name, place(finding.start), place(finding.end));
        problems.push({ problem, finding, blockIndex: owner && blockIndex });
      }
    }
  }
  return { problems, total };
}

/** Each block's first doubt, and the first line that it leaves out with the number of the others, by their run. */
function firstsInBlocks(list: SegmentList): Map<Run, Finding[]> {
  const firsts = new Map<Run, Finding[]>();
  const inBlock = new Map<Finding['code'], { -readonly [Key in keyof Finding]: Finding[Key] }>();
  for (const { runs, hasOnce, blocksOpened } of list.all()) {
    if (!hasOnce && (blocksOpened === 0 || inBlock.size === 0)) continue;
    for (const run of runs) {
      if (run.opens) inBlock.clear();
      for (const finding of run.once) {
        const first = inBlock.get(finding.code);
        if (first?.code === 'line-left-out') first.actual = Number(first.actual ?? 0) + 1;
        if (first) continue;
        const copy = { ...finding };
        inBlock.set(copy.code, copy);
        firsts.set(run, [...(firsts.get(run) ?? []), copy]);
      }
    }
  }
  return firsts;
}
